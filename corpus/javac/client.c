// usage: javac-client JAVAC ARGUMENT...
// Has JavacServer do the work of the command, if BENCH_JAVAC_SOCKET names its socket. Else it runs the command.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static int send_word(int server, const char *word) {
  const size_t size = strlen(word) + 1;
  return send(server, word, size, MSG_NOSIGNAL) == (ssize_t)size;
}

// Returns the exit code, or -1 if no server answered.
static int ask_server(const char *path, char **arguments) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  char folder[PATH_MAX];
  if (!path || strlen(path) >= sizeof address.sun_path || !getcwd(folder, sizeof folder)) return -1;
  strcpy(address.sun_path, path);
  const int server = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (connect(server, (struct sockaddr *)&address, sizeof address) || !send_word(server, folder)) return -1;
  for (; *arguments; ++arguments) {
    if (!send_word(server, *arguments)) return -1;
  }
  unsigned char code;
  if (shutdown(server, SHUT_WR) || read(server, &code, 1) != 1) return -1;
  char text[BUFSIZ];
  for (ssize_t size; (size = read(server, text, sizeof text)) > 0;) fwrite(text, 1, (size_t)size, stderr);
  return code;
}

int main(int count, char **words) {
  if (count < 2) {
    fputs("usage: javac-client JAVAC ARGUMENT...\n", stderr);
    return 2;
  }
  const int code = ask_server(getenv("BENCH_JAVAC_SOCKET"), words + 2);
  if (code >= 0) return code;
  execvp(words[1], words + 1);
  perror(words[1]);
  return 127;
}
