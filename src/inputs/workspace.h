#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/text_form.h"
#include "inputs/layout.h"
#include "tree/language.h"

namespace whittle::inline inputs {

/// The best version so far of one input file.
struct WorkFile : Entry {
  bool executable = false;
  LanguagePtr language;
  TextForm form;
  std::shared_ptr<const std::string> bytes;  // as a test sees them
  uint64_t tokens = 0;
  TreePtr tree;                               // null unless these bytes were parsed by themselves
  std::weak_ptr<const std::string> original;  // the bytes of the input
  int64_t modified = 0;                       // when those were written

  void setBytes(std::string content);
};

struct Amount {
  uint64_t tokens = 0;
  uint64_t bytes = 0;
};

/// What is left of the inputs, and what else a test's folder holds. A copy shares the files' bytes.
struct Workspace {
  Workspace() = default;
  /// Reads the inputs. Throws InputError.
  explicit Workspace(const Layout& layout);

  /// Entry `i` is file `i`; the others and the dependencies follow.
  TestFiles testFiles() const;
  /// The same with the chosen files empty, or all.
  Workspace emptied(const std::function<bool(const Entry&)>& chosen = nullptr) const;
  /// Without the chosen entries, except those that stay. With a folder goes all that it holds.
  Workspace without(const std::function<bool(const Entry&)>& chosen) const;
  Workspace withoutFoldersEmptiedSince(const Workspace& earlier) const;
  Amount amount() const;

  std::vector<WorkFile> files;  // those that can be edited
  std::vector<Entry> others;
  TestFiles deps;
  bool isProject = false;  // the input is not just one file
  fs::path testedFrom;     // the input folder that a test's folder stands for, if not for the one above
};

}  // namespace whittle::inline inputs
