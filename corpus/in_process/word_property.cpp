#include "word_property.h"

#include <libtcc.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <sstream>

#include "base/error.h"

// After an error, Debian 12's libtcc leaves these pointing at freed labels, and the next file would crash it.
// A process for each file would take ten times as long. They are weak, since other builds hide them.
extern "C" {
[[gnu::weak]] extern void* global_label_stack;
[[gnu::weak]] extern void* local_label_stack;
}

namespace whittle {
namespace {

void forgetLabels() {
  for (void** stack : {&global_label_stack, &local_label_stack}) {
    if (stack != nullptr) *stack = nullptr;
  }
}

/// The words of the script's line `NAME='WORD...'`.
std::vector<std::string> listIn(std::string_view script, const std::string& name) {
  const std::string opening = "\n" + name + "='";
  const size_t start = script.find(opening);
  if (start == std::string_view::npos)
    throw InputError("the script does not set `" + name + "`, so it cannot be run in the process");
  script.remove_prefix(start + opening.size());
  std::istringstream list{std::string(script.substr(0, script.find('\'')))};
  return {std::istream_iterator<std::string>(list), {}};
}

bool isInWord(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

void noteImplicitDeclaration(void* names, const char* message) {
  constexpr std::string_view kOpening = "implicit declaration of function '";
  std::string_view text = message;
  const size_t start = text.find(kOpening);
  if (start == std::string_view::npos) return;
  text.remove_prefix(start + kOpening.size());
  static_cast<std::vector<std::string>*>(names)->emplace_back(text.substr(0, text.find('\'')));
}

}  // namespace

WordProperty::WordProperty(std::string_view script)
    : words_(listIn(script, "words")), undeclared_(listIn(script, "undeclared")) {}

bool WordProperty::hasWords(std::string_view program) const {
  size_t end = 0;
  for (const std::string& word : words_) {
    for (bool isWhole = false; !isWhole;) {
      const size_t start = program.find(word, end);
      if (start == std::string_view::npos) return false;
      end = start + word.size();
      isWhole =
          (start == 0 || !isInWord(program[start - 1])) && (end == program.size() || !isInWord(program[end]));
    }
  }
  return true;
}

bool WordProperty::compiles(const std::string& program) const {
  forgetLabels();
  const std::unique_ptr<TCCState, void (*)(TCCState*)> tcc(tcc_new(), tcc_delete);
  std::vector<std::string> implicit;
  tcc_set_error_func(tcc.get(), &implicit, noteImplicitDeclaration);
  tcc_set_options(tcc.get(), "-D__PRETTY_FUNCTION__=__func__");
  tcc_set_output_type(tcc.get(), TCC_OUTPUT_OBJ);
  return tcc_compile_string(tcc.get(), program.c_str()) == 0 &&
         std::ranges::all_of(implicit, [&](const std::string& name) {
           return std::ranges::find(undeclared_, name) != undeclared_.end();
         });
}

}  // namespace whittle
