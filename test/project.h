#pragma once

#include "fixtures.h"
#include "tree/project_language.h"

namespace whittle::testing {

using Files = std::map<std::string, std::string>;

struct File {
  std::string path;
  std::string language;  // none for a folder
  std::string text;
  bool stays = false;
};

/// Files as one tree.
class Project {
 public:
  explicit Project(std::vector<File> files) : files_(std::move(files)) {
    std::vector<ProjectEntry> entries;
    std::vector<ProjectPart> parts;
    for (const File& file : files_) {
      parts.push_back({entries.size(), file.text});
      const LanguagePtr own(LanguagePtr(), file.language.empty() ? nullptr : &language(file.language));
      entries.push_back({.path = file.path, .language = own, .stays = file.stays});
    }
    language_ = std::make_unique<ProjectLanguage>(std::move(entries), parts);
    tree = parsed(*language_, language_->format().join(parts));
  }

  Files filesOf(const std::string& text) const {
    Files files;
    for (const ProjectPart& part : language_->format().split(text))
      files[files_[part.entry].path] = part.text;
    return files;
  }

  Files after(const Edit& edit) const { return filesOf(print(*tree, edit)); }

  TreePtr tree;

 private:
  std::vector<File> files_;
  std::unique_ptr<ProjectLanguage> language_;
};

}  // namespace whittle::testing
