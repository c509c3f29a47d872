#include "store/batch.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "base/descriptor.h"
#include "sandbox.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Sandbox, "a batch that has begun is finished, though its whole process group is killed") {
  constexpr int kFiles = 1000;
  for (int number = 0; number < kFiles; ++number) write("p/" + std::to_string(number), "");
  int ends[2];
  REQUIRE(::pipe(ends) == 0);
  const Descriptor reader(ends[0]);
  Descriptor heldByAllWriters(ends[1]);
  const pid_t writer = ::fork();
  REQUIRE(writer >= 0);
  if (writer == 0) {
    ::setpgid(0, 0);
    Batch batch;
    for (int number = 0; number < kFiles; ++number) batch.remove(root() / "p" / std::to_string(number));
    batch.remove(root() / "p");
    batch.commit();
    ::_exit(0);
  }
  heldByAllWriters.close();
  while (has("p/0")) ::usleep(1);
  ::kill(-writer, SIGKILL);
  ::waitpid(writer, nullptr, 0);
  char nothing = 0;
  CHECK(::read(reader.get(), &nothing, 1) == 0);
  CHECK_FALSE(has("p"));
}

TEST_CASE_FIXTURE(Sandbox, "a batch changes nothing before its commit, and names what it cannot change") {
  write("a", "old");
  write("folder/kept", "");
  {
    Batch batch;
    writeDraft(root() / "a", "new", {});
    batch.replace(root() / "a");
    SUBCASE("abandoned") {}
    SUBCASE("committed") {
      batch.remove(root() / "folder");
      writeDraft(root() / "folder", "no folder", {});
      batch.replace(root() / "folder");
      CHECK(read("a") == "old");
      CHECK_THROWS_WITH(batch.commit(), doctest::Contains("folder: Is a directory"));
      CHECK(read("a") == "new");
    }
  }
  CHECK(has("folder/kept"));
  CHECK(std::distance(fs::directory_iterator(root()), {}) == 2);
}
