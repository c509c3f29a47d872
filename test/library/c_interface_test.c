/* The C interface, as a program in C uses it. */
#include <stdio.h>
#include <string.h>
#include <whittle/whittle_c.h>

static int failures = 0;

static void check(int holds, const char* claim, int line) {
  if (holds) return;
  fprintf(stderr, "line %d: %s\n", line, claim);
  ++failures;
}
#define CHECK(claim) check((claim), #claim, __LINE__)

static const char kInput[] = "{\"a\": [1, 2, 3], \"b\": {\"needle\": true, \"c\": null}, \"d\": [4, 5]}";

static int has_needle(void* context, const char* text, size_t size) {
  (void)context;
  return strlen(text) == size && strstr(text, "needle") != NULL;
}

static int has_zero_byte(void* context, const char* text, size_t size) {
  (void)context;
  return memchr(text, 0, size) != NULL;
}

static int is_object(void* context, const char* text, size_t size) {
  (void)context;
  return size > 0 && text[0] == '{' && strchr(text, ':') != NULL;
}

static int count_gain(void* context, const whittle_result* best) {
  CHECK(has_needle(NULL, best->text, best->size));
  ++*(int*)context;
  return 0;
}

static int stop_after_gain(void* context, const char* text, size_t size) {
  return *(int*)context > 0 ? -1 : has_needle(NULL, text, size);
}

static whittle_status reduce_input(whittle_predicate interesting, void* context,
                                   const whittle_options* options, whittle_result* result) {
  return whittle_reduce(kInput, strlen(kInput), interesting, context, options, result);
}

static void test_reducing(void) {
  int gains = 0;
  whittle_options options = {.size = sizeof options,
                             .language = "json",
                             .jobs = 2,
                             .is_valid = is_object,
                             .on_progress = count_gain};
  whittle_result result;
  CHECK(reduce_input(has_needle, &gains, &options, &result) == WHITTLE_OK);
  CHECK(has_needle(NULL, result.text, result.size) && is_object(NULL, result.text, result.size));
  CHECK(result.tokens_after <= 5 && result.tokens_before == 31 && result.tests > 1);
  CHECK(gains > 0 && result.error == NULL);
  whittle_result_free(&result);

  gains = 0;
  options.jobs = 1;
  CHECK(reduce_input(stop_after_gain, &gains, &options, &result) == WHITTLE_STOPPED);
  CHECK(has_needle(NULL, result.text, result.size) && strcmp(result.text, kInput) != 0);
  whittle_result_free(&result);

  options = (whittle_options){.size = sizeof options, .language = "binary"};
  CHECK(whittle_reduce("abc\0def", 7, has_zero_byte, NULL, &options, &result) == WHITTLE_OK);
  CHECK(result.size == 1 && result.text[0] == 0);
  whittle_result_free(&result);
}

static void check_refusal(whittle_predicate interesting, const whittle_options* options,
                          whittle_status status, const char* cause) {
  whittle_result result;
  CHECK(reduce_input(interesting, NULL, options, &result) == status);
  check(result.error != NULL && strstr(result.error, cause) != NULL, cause, __LINE__);
  whittle_result_free(&result);
}

static void test_refusals(void) {
  const char* const missing[] = {"Missing.g4", NULL};
  const size_t size = sizeof(whittle_options);
  check_refusal(has_zero_byte, NULL, WHITTLE_NOT_INTERESTING, "not interesting");
  check_refusal(NULL, NULL, WHITTLE_UNUSABLE, "predicate");
  check_refusal(has_needle, &(whittle_options){.language = "json"}, WHITTLE_UNUSABLE, "options.size");
  check_refusal(has_needle, &(whittle_options){.size = size, .language = "elvish"}, WHITTLE_UNUSABLE,
                "elvish");
  check_refusal(has_needle, &(whittle_options){.size = size, .grammar = missing}, WHITTLE_UNUSABLE,
                "Missing.g4");
  CHECK(reduce_input(has_needle, NULL, NULL, NULL) == WHITTLE_UNUSABLE);
}

int main(void) {
  test_reducing();
  test_refusals();
  printf("Whittle %s: %d failures\n", whittle_version(), failures);
  return failures != 0;
}
