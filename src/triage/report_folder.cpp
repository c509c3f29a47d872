#include "triage/report_folder.h"

#include <unistd.h>

#include <cstring>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"
#include "inputs/layout.h"
#include "triage/scripts.h"

namespace whittle::inline triage {
namespace {

Digest digestOfCommands(const TriageOptions& options, const std::vector<fs::path>& operands) {
  Strings parts = options.failing;
  parts.insert(parts.end(), {options.good, options.bad});
  parts.insert(parts.end(), operands.begin(), operands.end());
  return digestOf(joinedBy(parts, std::string(1, '\0')));
}

}  // namespace

ReportFolder::ReportFolder(const fs::path& folder, const TriageOptions& options,
                           const std::vector<fs::path>& operands, Messages& messages)
    : folder_(resolved(folder)), outputs_(messages, digestOfCommands(options, operands)) {
  fs::path nearest = folder_;
  while (!isThere(nearest)) nearest = nearest.parent_path();
  if (isFolder(nearest) && ::access(nearest.c_str(), W_OK) == 0) return;
  throw InputError("cannot write the report to " + shownPath(folder_) + ": " +
                   (isFolder(nearest) ? std::strerror(errno) : shownPath(nearest) + " is no folder") +
                   "; choose another --output-dir");
}

void ReportFolder::refuseClashes(const Reproducer& reproducer, const std::vector<fs::path>& logs) const {
  std::set<fs::path> written;
  for (const std::string_view name : {kTestScriptName, kReproScriptName, kReportName})
    written.insert(resolved(folder_ / name));
  for (const auto& entry : reproducer.files)
    written.insert(resolved(folder_ / reproducer.nameOf(entry.first)));
  for (const auto& [path, file] : reproducer.files) {
    if (written.contains(file.origin))
      throw InputError("the report would replace " + shownPath(file.origin) +
                       "; choose another --output-dir");
  }
  for (const fs::path& log : logs) {
    if (written.contains(resolved(log)))
      throw InputError(log.string() + " is a part of the report; choose another name");
  }
}

void ReportFolder::write(const TestFiles& files) {
  for (const TestFile& file : files) {
    const fs::path path = folder_ / file.name;
    fs::create_directories(path.parent_path());
    removeDraftsOf(path);
    if (file.bytes) {
      outputs_.write(path, *file.bytes);
    } else {
      outputs_.makeReplaceable(path);
      outputs_.remove(path);
      writeTestFiles(folder_, {file});
      outputs_.mark(path, path);
    }
    if (file.executable) {
      using enum fs::perms;
      fs::permissions(path, owner_exec | group_exec | others_exec, fs::perm_options::add);
    }
  }
}

void ReportFolder::writeOtherFiles(const Reproducer& reproducer) {
  TestFiles others = reproducer.testFiles();
  std::erase_if(others, [&](const TestFile& file) {
    return file.kind() == TestFile::Kind::Folder || reproducer.files.at(reproducer.root / file.name).isInput;
  });
  write(others);
}

void ReportFolder::removeDroppedInputs(const Reproducer& before, const Reproducer& after) {
  for (const auto& [source, file] : before.files) {
    const fs::path path = folder_ / before.nameOf(source);
    if (after.files.contains(source) || !isRegularFile(path) || readFile(path) != *file.bytes) continue;
    outputs_.vouchFor(path);
    outputs_.remove(path);
  }
}

}  // namespace whittle::inline triage
