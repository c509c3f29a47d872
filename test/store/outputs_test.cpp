#include "store/outputs.h"

#include "program.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Sandbox, "a later run knows what Whittle wrote, until it is edited or renamed") {
  Messages unheard;
  const fs::path file = root() / "out";
  const std::string text(10'000, 'x');
  Outputs(unheard).write(file, text);
  CHECK(Outputs(unheard).hasWritten(file));
  CHECK_FALSE(Outputs(unheard, digestOf("another job")).hasWritten(file));

  fs::rename(file, root() / "mine");
  CHECK_FALSE(Outputs(unheard).hasWritten(root() / "mine"));
  fs::rename(root() / "mine", file);
  const fs::file_time_type time = fs::last_write_time(file);
  write("out", "y" + text.substr(1));
  fs::last_write_time(file, time);
  CHECK_FALSE(Outputs(unheard).hasWritten(file));
}

TEST_CASE_FIXTURE(Sandbox, "a folder is replaced whole, and set aside if the user has added to it") {
  Messages unheard;
  const auto writeOne = [&](const std::string& name) {
    Outputs(unheard).writeFolder(root() / "report/", {{name, std::make_shared<const std::string>("text")}});
  };
  writeOne("a");
  writeOne("sub/b");
  CHECK_FALSE(has("report/a"));
  CHECK_FALSE(has("report.earlier"));
  write("report/notes", "mine");
  writeOne("c");
  CHECK(read("report.earlier/notes") == "mine");
  CHECK(read("report/c") == "text");
}

TEST_CASE_FIXTURE(Program, "the same command again piles up no backups, wherever each run stops") {
  for (const int tests : {12, 20, 8, 16, 100})
    run("test.sh in.c --stats stats.json --report page.html --trace trace --max-tests " +
        std::to_string(tests));
  fs::remove(root() / ".in.reduced.c.whittle-state");
  CHECK(listing() == "in.c in.reduced.c in.reduced.c.earlier page.html stats.json test.sh trace ");
  for (int again = 0; again < 2; ++again) run("test.sh in.c --in-place");
  CHECK(read("in.c.orig") == input);
  CHECK_FALSE(has("in.c.orig.2"));
}

TEST_CASE_FIXTURE(Program, "a file of the user's under the name of a log is backed up") {
  for (const std::string flag : {"stats", "report", "trace", "log-lists"}) {
    fs::create_hard_link(write(flag, "mine"), root() / (flag + ".link"));
    CHECK_HOLDS(run(("--max-tests 5 test.sh in.c --" + flag).append(" ").append(flag)).err,
                "is kept as " + flag + ".earlier");
    CHECK(read(flag + ".earlier") == "mine");
    CHECK(read(flag + ".link") == "mine");
    CHECK(read(flag) != "mine");
  }
  fs::create_hard_link(root() / "in.c", root() / "twin");
  CHECK_HOLDS(run("test.sh in.c --stats twin", 2).err, "writing twin would change in.c");
}

TEST_CASE_FIXTURE(Program, "what only looks like Whittle's own is left alone") {
  write("in.reduced.c.whittle-1/notes", "mine");
  write(".in.reduced.c.whittle-state-gain", "mine");
  write(".in.reduced.c.whittle-state", "mine");
  CHECK_HOLDS(run("test.sh in.c", 2).err, ".in.reduced.c.whittle-state is no resume state");
  fs::remove(root() / ".in.reduced.c.whittle-state");
  run("test.sh in.c");
  CHECK(read("in.reduced.c.whittle-1/notes") == "mine");
  CHECK(read(".in.reduced.c.whittle-state-gain") == "mine");
}

TEST_CASE_FIXTURE(Program, "--resume backs up whatever it did not write") {
  const std::string mine = "int mine;\n" + input;
  SUBCASE("a new input in place, with a new script") {
    run("--in-place --max-tests 8 test.sh in.c");
    write("in.c", mine);
    script("test.sh", "grep -q 1003 in.c");
    run("--in-place --resume test.sh in.c");
    CHECK(read("in.c.orig") == input);
    CHECK(read("in.c.orig.2") == mine);
  }
  SUBCASE("an edited result, on which the first try gains nothing") {
    run("--max-tests 8 test.sh in.c");
    write("in.reduced.c", mine);
    run("--resume --max-tests 1 test.sh in.c");
    run("--resume test.sh in.c");
    CHECK(read("in.reduced.c.earlier") == mine);
  }
  SUBCASE("a file at the result's path, with no state") {
    write("in.reduced.c", mine);
    run("--resume test.sh in.c");
    CHECK(read("in.reduced.c.earlier") == mine);
    CHECK(isReduced("in.reduced.c"));
  }
}

TEST_CASE_FIXTURE(Program, "--resume after a finished run tells a changed input from a touched one") {
  run("test.sh in.c");
  write("in.c", input);
  CHECK_HOLDS(run("--resume test.sh in.c").err, "going on from its result alone");
  CHECK(listing() == "in.c in.reduced.c test.sh ");
  write("in.c", input + "int more;\n");
  CHECK_HOLDS(run("--resume test.sh in.c", 2).err, "the input has changed since in.reduced.c was written");
}

TEST_CASE_FIXTURE(Program, "an edit during the run is backed up before a gain replaces it") {
  const auto check = [&](const std::string& flags, const std::string& edited, const std::string& backup) {
    logTests("[ $(wc -l <" + record("tests") + ") = 5 ] && echo mine >" + (root() / edited).string() + "\n" +
             kWanted);
    run("-j 1 test.sh in.c" + flags);
    CHECK(read(backup) == "mine\n");
    CHECK(isReduced(edited));
  };
  SUBCASE("of the result") { check("", "in.reduced.c", "in.reduced.c.earlier"); }
  SUBCASE("of the input, in place") { check(" --in-place", "in.c", "in.c.orig.2"); }
}

TEST_CASE_FIXTURE(Program, "a folder's backup keeps its times and modes") {
  write("p/in.c", input);
  write("p/sub/spare", "text");
  REQUIRE(
      shell("touch -d 2001-02-03 p/in.c p/sub/spare p/sub p && chmod 440 p/in.c && chmod 750 p/sub").code ==
      0);
  const auto describe = [&](const std::string& folder) {
    return shell("cd " + folder + " && find . -printf '%p %m %T@\\n' | sort").out;
  };
  const std::string before = describe("p");
  run("--in-place --max-tests 12 --command 'grep -r 1003 {}' p");
  CHECK(describe("p.orig") == before);
}

TEST_CASE_FIXTURE(Program, "no result can be shared by two runs, nor lie in that of another") {
  write("a.txt", "text");
  write("p/b.txt", "text");
  const pid_t first =
      start("--in-place --command 'touch " + record("started") + "; sleep 1000' a.txt in.c p");
  REQUIRE(eventually([&] { return fs::exists(record("started")); }));
  fs::create_directory_symlink(root(), root() / "again");
  for (const std::string input : {"again/in.c", "p/b.txt"})
    CHECK_HOLDS(finish(start("--in-place --command false " + input)).err,
                "another run is writing the same result");
  ::kill(first, SIGTERM);
  CHECK(finish(first).code == 130);
}

TEST_CASE_FIXTURE(Program, "a name of any length has its outputs") {
  for (const size_t length : {245, 255}) {
    const std::string name = std::string(length - 2, 'n') + ".c";
    write(name, input);
    const std::string command = "--command 'grep 1003 {}' --history gains --stats stats.json " + name;
    for (const std::string flags : {" --max-tests 8", " --resume", " --max-tests 8", " --in-place"})
      run(command + flags);
    CHECK_HOLDS(read(name), "1003");
    CHECK(read(name).size() < 20);
  }
}

TEST_CASE_FIXTURE(Program, "a folder that cannot be written or run from is named, with the remedy") {
  const auto mounted = [&](const std::string& mount, const std::string& arguments) {
    return shell("unshare -rm sh -c '" + mount + " && exec \"$@\"' sh \"$WHITTLE\" " + arguments);
  };
  if (mounted("mount -t tmpfs none $TMPDIR", "--version").code != 0) {
    MESSAGE("skipped: this system lets no user mount a small disk");
    return;
  }
  write("p/in.c", input);
  const std::string readOnly = "mount --bind p p && mount -o remount,bind,ro p";
  CHECK_HOLDS(mounted(readOnly, "test.sh p/in.c").err,
              "cannot write results to p: Read-only file system; see --output-dir");
  CHECK_HOLDS(mounted(readOnly, "--in-place test.sh p").err, "--in-place cannot write in p");
  CHECK(mounted(readOnly, "test.sh p/in.c -o out").code == 0);
  CHECK_HOLDS(mounted("mkdir twin && mount --bind p twin", "test.sh p/in.c -o twin").err,
              "would change p/in.c");

  const std::string noexec = "mount -t tmpfs -o noexec none $TMPDIR";
  CHECK_HOLDS(mounted(noexec, "--command 'cp /bin/true . && ./true' in.c").err, "is mounted with noexec");
  CHECK_HOLDS(mounted(noexec, "--test-script test.sh --input-file in.c").err, "is mounted with noexec");
}
