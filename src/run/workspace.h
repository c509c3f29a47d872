#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/digest.h"
#include "base/text_form.h"
#include "run/layout.h"
#include "tree/language.h"

namespace whittle {

/// The best version so far of one input file.
struct WorkFile {
  Place place;
  bool executable = false;
  LanguagePtr language;
  TextForm form;
  std::shared_ptr<const std::string> bytes;  // as a test sees them
  uint64_t tokens = 0;
  TreePtr tree;  // as of the last parse or finished search

  void setBytes(std::string content);
};

struct Amount {
  uint64_t tokens = 0;
  uint64_t bytes = 0;
};

/// The files under reduction, and what else a test's folder holds.
struct Workspace {
  Workspace() = default;
  /// Reads the inputs. Throws InputError.
  explicit Workspace(const Layout& layout);

  /// Entry `i` is file `i`; the dependencies follow.
  TestFiles testFiles() const;
  Amount amount() const;
  /// Stands for all that a test sees besides the text of file `index`.
  uint64_t saltFor(size_t index) const;
  /// The cache key of the files as they are, as a search of file `index` would make it.
  Digest keyFor(size_t index) const;
  /// Of all names and contents.
  Digest digest() const;

  std::vector<WorkFile> files;
  TestFiles deps;
};

}  // namespace whittle
