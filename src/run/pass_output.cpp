#include "run/pass_output.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/utf8.h"

namespace whittle::inline run {
namespace {

using Json = nlohmann::json;

const Json& fieldOf(const Json& object, const char* key, Json::value_t type, const char* wanted) {
  const auto found = object.find(key);
  if (found == object.end() || found->type() != type)
    throw InputError(std::string("needs `") + key + "`, " + wanted);
  return *found;
}

Splice spliceOf(const Json& object, const PassInput& input) {
  if (!object.is_object()) throw InputError("is no JSON object, nor an array of them");
  const Json& path = fieldOf(object, "path", Json::value_t::string, "a string");
  const std::filesystem::path name =
      (input.folder / path.get<std::string>()).lexically_normal().lexically_relative(input.folder);
  const auto file = input.files.find(name);
  if (file == input.files.end())
    throw InputError("names " + path.dump() + ", which is none of the files given");
  const auto start = fieldOf(object, "start", Json::value_t::number_unsigned, "a byte offset").get<size_t>();
  const auto end = fieldOf(object, "end", Json::value_t::number_unsigned, "a byte offset").get<size_t>();
  if (start > end || end > file->second.size()) {
    throw InputError("has the range " + std::to_string(start) + " to " + std::to_string(end) +
                     " in a file of " + std::to_string(file->second.size()) + " bytes");
  }
  const size_t offset = file->second.data() - input.whole.data();
  return {.begin = offset + start,
          .end = offset + end,
          .text = fieldOf(object, "replacement", Json::value_t::string, "a string").get<std::string>()};
}

Splices editOf(std::string_view line, const PassInput& input) {
  const Json value = Json::parse(line, nullptr, false);
  if (!value.is_array()) return {spliceOf(value, input)};
  Splices splices;
  for (const Json& object : value) splices.push_back(spliceOf(object, input));
  std::ranges::sort(splices, {}, &Splice::begin);
  const auto overlap = [](const Splice& a, const Splice& b) { return b.begin < a.end || b.begin == a.begin; };
  if (std::ranges::adjacent_find(splices, overlap) != splices.end())
    throw InputError("has ranges that overlap");
  return splices;
}

}  // namespace

PassOutput readPassOutput(std::string_view lines, const PassInput& input) {
  PassOutput output;
  for (size_t number = 1; !lines.empty(); ++number) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    if (std::ranges::all_of(line, isBlank)) continue;
    try {
      Splices edit = editOf(line, input);
      if (!edit.empty()) output.edits.push_back(std::move(edit));
    } catch (const InputError& error) {
      // Each costs an exception, and a flood of nonsense has millions.
      output.complaint = "line " + std::to_string(number) + " " + error.what();
      break;
    }
  }
  return output;
}

}  // namespace whittle::inline run
