#pragma once

#include <memory>

#include "base/digest.h"
#include "inputs/workspace.h"
#include "tree/project_language.h"

namespace whittle::inline inputs {

/// A workspace as the search sees it: one text with one tree. A single file is its own text.
class Subject {
 public:
  enum class Depth {
    Tokens,
    Files,  // no file is parsed; each has a short stand-in, which can only go as a whole
  };

  explicit Subject(Workspace start, Depth depth = Depth::Tokens);

  /// Of the start. The subject must outlive it, and all trees that come of it.
  TreePtr parse();
  /// Stands for all that a test sees besides the text.
  uint64_t salt() const;
  /// The start's key in the cache of outcomes.
  Digest key() const { return digestOf(text(), salt()); }

  TestFiles testFilesOf(std::string_view text) const;
  /// The workspace that a tree stands for. Later candidates share the bytes of its files.
  Workspace adopt(const Tree& tree);

 private:
  /// A project's entry. Folders and links that stay need none.
  struct Member {
    const Entry* entry = nullptr;
    WorkFile* file = nullptr;  // the same, if it can be edited
    size_t testFile = 0;
    std::string standIn;
  };

  void makeLanguage();
  std::vector<std::string> texts() const;
  std::string text() const;
  std::shared_ptr<const std::string> bytesOf(const ProjectPart& part) const;

  Workspace files_;  // all of the start, each in its latest version
  Depth depth_;
  TestFiles testFiles_;
  std::vector<Member> members_;
  TestFiles fixed_;  // in each test
  std::unique_ptr<ProjectLanguage> language_;
};

/// A workspace's key in the cache of outcomes, as the next search would make it.
Digest keyOf(const Workspace& workspace);

}  // namespace whittle::inline inputs
