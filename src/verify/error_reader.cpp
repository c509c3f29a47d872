#include "verify/error_reader.h"

#include <algorithm>

#include "base/error_text.h"

namespace whittle::inline verify {

namespace {

constexpr std::string_view kUsualForms =
#include "errors.inc"
    ;
constexpr size_t kMostErrors = 20;
constexpr size_t kLongestMessage = 400;

std::string withoutColours(std::string_view text) {
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("\x1b[")) {
      at = std::min(text.find_first_not_of("0123456789;", at + 2), text.size());
    } else if (text[at] != '\r') {
      plain += text[at];
    }
  }
  return plain;
}

/// Takes the first line off `text`.
std::string_view takeFirstLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

}  // namespace

ErrorReader::ErrorReader(const Workspace& workspace, std::string_view excerptOfPass) {
  std::set<const Language*> languages;
  for (const WorkFile& file : workspace.files) {
    inputs_.emplace(file.place.name.filename(), file.place.name);
    if (!file.language || !languages.insert(file.language.get()).second) continue;
    for (const std::string& form : file.language->hints().errorForms) forms_.emplace_back(form);
  }
  for (std::string_view rest = kUsualForms; !rest.empty();) {
    const std::string_view line = takeFirstLine(rest);
    if (!line.empty() && !line.starts_with('#')) forms_.emplace_back(line);
  }
  for (const Diagnostic& error : errorsIn(excerptOfPass))
    expectedKinds_.insert(ErrorText(error.message).kind);
}

std::optional<std::string> ErrorReader::inputNamed(const fs::path& printed) const {
  // A program's name or some indentation may stand before it.
  const std::string last = printed.filename();
  auto [first, end] = inputs_.equal_range(last);
  for (size_t space = 0; first == end && (space = last.find(' ', space)) != std::string::npos;)
    std::tie(first, end) = inputs_.equal_range(std::string_view(last).substr(++space));
  const auto sharedEnd = [&](const auto& input) {
    const std::string& name = input.second.native();
    return std::mismatch(name.rbegin(), name.rend(), printed.native().rbegin(), printed.native().rend())
               .first -
           name.rbegin();
  };
  if (first == end) return std::nullopt;
  return std::ranges::max_element(first, end, {}, sharedEnd)->second;
}

std::vector<Diagnostic> ErrorReader::errorsIn(std::string_view excerpt) const {
  const std::string plain = withoutColours(excerpt);
  std::vector<Diagnostic> errors;
  for (std::string_view rest = plain; !rest.empty(); takeFirstLine(rest)) {
    for (const ErrorForm& form : forms_) {
      std::optional<Diagnostic> error = form.matchStart(rest);
      if (!error) continue;
      const std::optional<std::string> file = error->line == 0 ? "" : inputNamed(error->file);
      if (!file) continue;
      error->file = *file;
      error->message.resize(std::min(error->message.size(), kLongestMessage));
      // The resume state has no room for a tab, and must give back the same message.
      std::ranges::replace(error->message, '\t', ' ');
      // The frames of a traceback share its message, and the last is the nearest to the cause.
      if (!errors.empty() && error->column == 0 && rest.starts_with(' ') &&
          errors.back().message == error->message)
        errors.pop_back();
      if (std::ranges::count(errors, *error) == 0) errors.push_back(std::move(*error));
      break;
    }
  }
  return errors;
}

Verdict ErrorReader::verdictOf(const Outcome& outcome) const {
  if (outcome.interesting) return {.interesting = true};
  const Run& run = outcome.run;
  if (run.checkSeconds && !run.failedCheck) return {.validity = Validity::Valid};
  std::vector<Diagnostic> errors = errorsIn(outcome.excerpt);
  std::erase_if(errors, [&](const Diagnostic& error) {
    return !run.failedCheck && expectedKinds_.contains(ErrorText(error.message).kind);
  });
  if (errors.empty() && !run.failedCheck) return {};
  errors.resize(std::min(errors.size(), kMostErrors));
  return {.validity = Validity::Invalid, .errors = std::move(errors)};
}

}  // namespace whittle::inline verify
