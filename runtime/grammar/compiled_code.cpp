#include "grammar/compiled_code.h"

#include <map>
#include <set>
#include <sstream>

#include "base/digest.h"
#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "base/utf8.h"
#include "grammar/antlr_tool.h"
#include "grammar/generated.h"
#include "grammar/grammar_cache.h"
#include "grammar/java_tools.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;

struct Source {
  fs::path origin;  // empty unless it is the user's
  std::string text;
};

using Sources = std::map<std::string, Source>;  // by file name

template <class Iterator>
std::set<fs::path> javaFiles(const fs::path& folder) {
  std::set<fs::path> files;
  std::error_code error;
  for (Iterator entry(folder.empty() ? "." : folder, error); entry != Iterator(); entry.increment(error)) {
    if (entry->path().extension() == ".java" && entry->is_regular_file(error)) files.insert(entry->path());
  }
  return files;
}

/// The compiler takes only those that the grammar needs.
Sources helpersOf(const GrammarSet& grammar) {
  Sources sources;
  for (const GrammarFile& file : grammar.files) {
    const fs::path folder = file.path.parent_path();
    for (const std::set<fs::path>& paths : {javaFiles<fs::recursive_directory_iterator>(folder / "Java"),
                                            javaFiles<fs::directory_iterator>(folder)}) {
      for (const fs::path& path : paths) {
        if (sources.contains(path.filename())) continue;
        sources[path.filename()] = {.origin = path, .text = toUtf8(decodeText(readFile(path)).text)};
      }
    }
  }
  return sources;
}

/// Takes the declaration out of the text, and keeps the line numbers.
std::string takePackage(std::string& text) {
  std::istringstream lines(text);
  size_t offset = 0;
  for (std::string line; std::getline(lines, line); offset += line.size() + 1) {
    const size_t end = line.find(';');
    std::istringstream words(line.substr(0, end));
    std::string keyword;
    std::string name;
    if (end == std::string::npos || !(words >> keyword >> name) || keyword != "package" || !words.eof())
      continue;
    text.erase(offset, end + 1);
    return name;
  }
  return {};
}

/// A project's build tool names the package of the generated classes, and that name is not known here.
void moveIntoOnePackage(Sources& sources) {
  std::set<std::string, std::greater<>> packages;  // an inner one before the one around it
  for (auto& [name, source] : sources) packages.insert(takePackage(source.text));
  packages.erase("");
  for (auto& [name, source] : sources) {
    std::string& text = source.text;
    for (const std::string& package : packages) {
      for (const std::string_view lead : {"import ", "import static "}) {
        const std::string import = std::string(lead) + package + ".";
        for (size_t at = text.find(import); at != std::string::npos; at = text.find(import, at + 1))
          text.replace(at + lead.size(), package.size(), kCodePackage);
      }
    }
    text.insert(0, "package " + kCodePackage + "; ");
  }
}

std::string explainFailure(const std::string& output, const GrammarSet& grammar, const Sources& sources) {
  std::string message =
      grammar.files[0].path.string() +
      ": the grammar's code does not compile as Java; its helper classes belong in a folder "
      "Java beside it";
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const std::string file = line.substr(0, line.find(':'));
    if (const auto source = sources.find(fs::path(file).filename()); source != sources.end()) {
      const fs::path& origin = source->second.origin;
      line.replace(0, file.size(), origin.empty() ? "(generated) " + source->first : origin.string());
    }
    message += "\n" + line;
  }
  return message;
}

/// For each class a line with its file's name and size, and then its bytes.
std::string compile(const GrammarSet& grammar, Sources sources) {
  const fs::path javac = findProgram("javac");
  if (javac.empty())
    throw InputError(
        "--run-grammar-code needs a JDK, and javac was not found; on Debian, install default-jdk-headless");
  const TemporaryFolder folder;
  generateJava(grammar, folder.path(), {"-listener", "-visitor"});
  for (const fs::path& path : javaFiles<fs::directory_iterator>(folder.path()))
    sources[path.filename()] = {.text = readFile(path)};
  sources["WhittleHost.java"] = {.text = std::string(javaHostSource())};
  moveIntoOnePackage(sources);
  const fs::path package = fs::path("sources") / kCodePackage;
  fs::create_directories(folder.path() / package);
  for (const auto& [name, source] : sources) writeFileAtomically(folder.path() / package / name, source.text);

  std::vector<std::string> arguments = {"-nowarn",     "-proc:none", "-Xmaxerrs",  "3",
                                        "-encoding",   "UTF-8",      "-d",         "classes",
                                        "-sourcepath", "sources",    "-classpath", findJar().string()};
  for (const std::string& option : quickJavaOptions()) arguments.push_back("-J" + option);
  for (const std::string& name : {grammar.lexerName, grammar.parserName, std::string("WhittleHost")})
    arguments.push_back(package / (name + ".java"));
  const ToolRun run = runTool(javac, arguments, folder.path());
  if (!run.succeeded) throw InputError(explainFailure(run.output, grammar, sources));

  std::string packed;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.path() / "classes" / kCodePackage)) {
    const std::string bytes = readFile(entry.path());
    packed += entry.path().filename().string() + " " + std::to_string(bytes.size()) + "\n" + bytes;
  }
  return packed;
}

}  // namespace

void unpackCompiledCode(const GrammarSet& grammar, const fs::path& folder) {
  const Sources helpers = helpersOf(grammar);
  // A class that a newer Java compiled would not load.
  std::error_code error;
  std::string content = fs::canonical(findProgram("java"), error).string().append(javaHostSource());
  for (const GrammarFile& file : grammar.files) content += digestOf(file.text).hex();
  for (const auto& [name, source] : helpers) content += name + digestOf(source.text).hex();
  std::istringstream packed(
      cached(digestOf(content).hex() + ".classes", [&] { return compile(grammar, helpers); }));

  fs::create_directories(folder / kCodePackage);
  fs::path name;
  for (size_t size = 0; packed >> name >> size;) {
    std::string bytes(size, '\0');
    packed.ignore().read(bytes.data(), static_cast<std::streamsize>(size));
    writeFileAtomically(folder / kCodePackage / name.filename(), bytes);
  }
}

}  // namespace whittle::inline grammar
