/* Preloaded, this plays a network file system. Every lock fails with the error number in LOCK_ERRNO, or, if that is 0,
   is granted without effect, as a lock is that holds only on another host. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>

static int answer(void) {
  errno = atoi(getenv("LOCK_ERRNO"));
  return errno ? -1 : 0;
}

int flock(int file, int operation) { return answer(); }

int fcntl(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  struct flock *argument = va_arg(rest, void *);
  va_end(rest);
  if (command != F_GETLK && command != F_SETLK && command != F_SETLKW) {
    int (*real)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl");
    return real(file, command, argument);
  }
  if (command == F_GETLK) {
    argument->l_type = F_UNLCK;
  }
  return answer();
}

int fcntl64(int file, int command, ...) __attribute__((alias("fcntl")));
