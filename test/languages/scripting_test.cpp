#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"

namespace whittle {
namespace {

TEST_CASE("Lua syntax") {
  checkWhole("lua", {
                        "#!/usr/bin/lua\nlocal a <const>, b = 0x1p-2 // 3 ~ 1ULL, 'a\\z\n  b'",
                        "s = [==[ ]] ]=] ]==] --[[ ( ]] t = {1; [2] = 3, c = f{}'x',} --[=x (",
                        "function a.b:c(d, ...) repeat goto e until not #d ::e:: return; end",
                        "for k, v in pairs(t) do if k then (f or g)(v) elseif v then else break end end",
                    });
  CHECK(nodesOf("lua", "(chunk)", "a = b c() --[[ x ]] d = 1 .. 2") == Texts{"a = b", "c()", "d = 1 .. 2"});
  CHECK(boundNames("lua", "local a = b; function m.f(c) for i = 1, c do end end") ==
        Texts{"a", "f", "c", "i"});
}

TEST_CASE("Lua is reduced against its interpreter") {
  checkReduction({.language = "lua",
                  .tool = "lua5.3",
                  .file = "a.lua",
                  .command = "timeout 10 lua5.3 a.lua 2>&1 | grep -q 'attempt to perform .n%*0'",
                  .input = R"(local stats = { count = 0 }
function stats.add(value) stats.count = stats.count + value end
local function rest(total, parts)
  if parts >= 0 then return total % parts end
end
for _, size in ipairs({ 3, 0 }) do
  stats.add(size)
  print(("%d left"):format(rest(10, size)))
end
)",
                  .mostTokens = 14,
                  .maxTests = 200});
}

}  // namespace
}  // namespace whittle
