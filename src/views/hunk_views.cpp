#include "views/hunk_views.h"

#include <algorithm>

#include "tree/hunks.h"
#include "views/selection.h"

namespace whittle::inline views {
namespace {

/// What becomes of a line of the old file that goes from the middle of a hunk.
enum class OldLines {
  Stay,  // as context, so that the diff still applies
  Go,
};

/// The first line of a range. An empty one is written with the line before it.
int64_t positionOf(const LineRange& range) { return range.start + (range.count == 0 ? 1 : 0); }

std::string shown(int64_t position, int64_t count, const LineRange& model) {
  const std::string start = std::to_string(std::max<int64_t>(0, position - (count == 0 ? 1 : 0)));
  return count == 1 && !(model.showsCount && model.count == 1) ? start : start + "," + std::to_string(count);
}

/// Each line is a part. The first line of what heads a file holds that file's hunks, and stands for all of
/// that head; a header holds its hunk's lines.
class Diff {
 public:
  explicit Diff(std::string_view text) : lines_(linesOf(text)), hunks_(findHunks(lines_)) {
    size_t line = 0;
    for (const Hunk& hunk : hunks_) {
      if (line < hunk.header || files_.empty()) addFile(line, hunk.header);
      const size_t header = ends_.size();
      for (line = hunk.header; line < hunk.end; ++line) ends_.push_back(ends_.size() + 1);
      ends_[header] = ends_[files_.back().part] = ends_.size();
      ++files_.back().hunks;
    }
    if (line < lines_.size()) addFile(line, lines_.size());
  }

  bool hasHunks() const { return !hunks_.empty(); }
  const PartEnds& ends() const { return ends_; }

  std::optional<std::string> write(const Kept& kept, OldLines oldLines) const {
    std::string text;
    auto hunk = hunks_.begin();
    for (const File& file : files_) {
      for (size_t line = file.first; line < file.last && kept[file.part]; ++line) text += lines_[line];
      int64_t lostGrowth = 0;
      for (size_t part = file.part + 1, left = file.hunks; left > 0; --left, ++hunk, part = ends_[part]) {
        const auto isKept = [&](size_t line) { return kept[part] && kept[part + line - hunk->header]; };
        if (!writeHunk(*hunk, isKept, oldLines, lostGrowth, text)) return std::nullopt;
      }
    }
    return text;
  }

 private:
  struct File {
    size_t first = 0;  // the lines [first, last) of its head
    size_t last = 0;
    size_t part = 0;
    size_t hunks = 0;
  };

  void addFile(size_t first, size_t last) {
    files_.push_back({first, last, ends_.size()});
    ends_.push_back(ends_.size() + 1);
  }

  /// `lostGrowth` is by how many lines the hunks so far no longer move the later ones.
  bool writeHunk(const Hunk& hunk, const std::function<bool(size_t)>& isKept, OldLines oldLines,
                 int64_t& lostGrowth, std::string& text) const {
    size_t first = hunk.header + 1;
    size_t last = hunk.end;
    int64_t skipped = 0;
    for (; first < last && !isKept(first); ++first)
      skipped += lines_[first][0] != '+' && lines_[first][0] != '\\';
    while (last > first && !isKept(last - 1)) --last;
    std::string body;
    int64_t before = 0;
    int64_t after = 0;
    for (size_t line = first; line < last; ++line) {
      char mark = markOf(lines_[line]);
      if (isKept(line)) {
        body += lines_[line];
      } else if (oldLines == OldLines::Go || mark == '+' || mark == '\\') {
        continue;
      } else if (mark == '-') {
        body.append(1, mark = ' ').append(lines_[line].substr(1));
      } else {
        return false;
      }
      before += mark == ' ' || mark == '-';
      after += mark == ' ' || mark == '+';
    }
    if (first < last) {
      text += "@@ -" + shown(positionOf(hunk.before) + skipped, before, hunk.before) + " +" +
              shown(positionOf(hunk.after) + skipped - lostGrowth, after, hunk.after) + " @@";
      text.append(lines_[hunk.header].substr(hunk.headerLength)).append(body);
    }
    lostGrowth += hunk.after.count - hunk.before.count - (after - before);
    return true;
  }

  std::vector<std::string_view> lines_;
  std::vector<Hunk> hunks_;
  std::vector<File> files_;
  PartEnds ends_;
};

}  // namespace

void addHunkViews(std::string_view text, Views& views) {
  if (text.find("@@ -") == std::string_view::npos) return;
  const auto diff = std::make_shared<const Diff>(text);
  if (!diff->hasHunks()) return;
  for (const OldLines oldLines : {OldLines::Stay, OldLines::Go}) {
    views.push_back(selectionOf("hunks", text, diff->ends(),
                                [=](const Kept& kept) { return diff->write(kept, oldLines); }));
  }
}

}  // namespace whittle::inline views
