#include "verify/error_form.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "base/error.h"

namespace whittle::inline verify {

ErrorForm::ErrorForm(std::string_view form) {
  using enum Field;
  const std::map<std::string_view, Field> fields = {
      {"{file}", File}, {"{line}", Line},   {"{column}", Column},    {"{message}", Message},
      {"{any}", Any},   {"{caret}", Caret}, {"{indented}", Indented}};
  for (std::string_view rest = form; !rest.empty();) {
    if (rest.starts_with('{')) {
      const auto field = fields.find(rest.substr(0, rest.find('}') + 1));
      if (field == fields.end())
        throw InputError("the error form `" + std::string(form) + "` has an unknown field");
      parts_.push_back({field->second});
      rest.remove_prefix(field->first.size());
      continue;
    }
    if (parts_.empty() || parts_.back().field != Literal) parts_.emplace_back();
    const bool isLineEnd = rest.starts_with("\\n");
    parts_.back().text += isLineEnd ? '\n' : rest[0];
    rest.remove_prefix(isLineEnd ? 2 : 1);
  }
  if (std::ranges::count(parts_, Message, &Part::field) == 0)
    throw InputError("the error form `" + std::string(form) + "` needs a {message}");
}

std::optional<Diagnostic> ErrorForm::matchStart(std::string_view output) const {
  Diagnostic error;
  for (auto part = parts_.begin(); part != parts_.end(); ++part) {
    const std::string_view line = output.substr(0, output.find('\n'));
    size_t length = line.size();
    switch (part->field) {
      case Field::Literal:
        if (!output.starts_with(part->text)) return std::nullopt;
        length = part->text.size();
        break;
      case Field::Line:
      case Field::Column: {
        uint32_t& number = part->field == Field::Line ? error.line : error.column;
        const auto [end, failure] = std::from_chars(line.data(), line.data() + line.size(), number);
        if (failure != std::errc()) return std::nullopt;
        length = end - line.data();
        break;
      }
      case Field::Caret: {
        const size_t caret = line.find_first_not_of(" \t");
        if (caret == std::string_view::npos || line[caret] != '^') return std::nullopt;
        error.column = caret + 1;
        break;
      }
      case Field::Indented:
        // Another frame may follow, in a library, and the error is then still this frame's.
        for (length = 0; length < output.size() && output[length] == ' ';)
          length = std::min(output.find('\n', length), output.size() - 1) + 1;
        break;
      default: {
        // It reaches to the text that follows it; a file's name reaches to where a number does.
        const auto next = part + 1;
        if (next != parts_.end() && next->field == Field::Literal && !next->text.starts_with('\n')) {
          const std::string_view follower = std::string_view(next->text).substr(0, next->text.find('\n'));
          const auto isEnd = [&](size_t at) {
            const size_t after = at + follower.size();
            return part->field != Field::File ||
                   (after < line.size() && std::isdigit(static_cast<unsigned char>(line[after])) != 0);
          };
          length = line.find(follower);
          while (length != std::string_view::npos && !isEnd(length)) length = line.find(follower, length + 1);
          if (length == std::string_view::npos) return std::nullopt;
        }
        if (part->field == Field::File) error.file = line.substr(0, length);
        if (part->field == Field::Message) error.message = line.substr(0, length);
      }
    }
    output.remove_prefix(length);
  }
  return error.message.empty() ? std::nullopt : std::optional(std::move(error));
}

}  // namespace whittle::inline verify
