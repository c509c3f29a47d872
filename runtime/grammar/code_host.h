#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.h"
#include "grammar/catalog.h"
#include "grammar/java_tools.h"

namespace whittle::inline grammar {

/// What a grammar's own lexer and parser made of a text. Offsets count bytes.
struct HostedParse {
  struct Token {
    int type = 0;
    bool hidden = false;
    uint32_t begin = 0;
    uint32_t end = 0;
    bool exact = false;  // its text is that of its range; code may make up either
  };
  struct Decision {
    uint32_t token = 0;
    int number = 0;
    uint32_t alternative = 0;
  };

  std::string rewritten;  // what the lexer read in place of the text; the offsets then count in this
  std::vector<Token> tokens;
  std::vector<std::pair<uint32_t, uint32_t>> refused;  // by the lexer
  std::vector<Decision> decisions;
};

/// Keeps one Java process that runs a grammar with its code.
class CodeHost {
 public:
  /// Throws InputError if the code does not compile, or Java is missing.
  CodeHost(const GrammarSet& grammar, Notify notify);
  ~CodeHost() { stop(); }

  /// Nothing if the code throws, hangs or exits. The first failure of each kind is told.
  std::optional<HostedParse> parse(uint32_t rule, std::string_view text);

  enum class Failure { Threw, Hung, Ended, LostText };
  void tell(Failure failure, const std::string& what);

 private:
  using Numbers = std::vector<int32_t>;

  void start();
  void stop();
  /// These throw a Failure.
  void transfer(char* bytes, size_t count, bool sends);
  void send(Numbers numbers);
  Numbers receive();

  std::string name_;
  Notify notify_;
  TemporaryFolder folder_;
  std::filesystem::path java_;
  std::vector<std::string> arguments_;
  std::chrono::duration<double> limit_;
  std::chrono::duration<double> patience_{};  // what is left of it
  pid_t process_ = 0;
  Descriptor socket_;
  std::vector<Failure> told_;
};

}  // namespace whittle::inline grammar
