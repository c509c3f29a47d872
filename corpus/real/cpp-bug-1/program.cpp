#include <tuple>
#include <utility>

template <typename Record>
consteval bool all_fields_are_typed() {
  constexpr auto count = std::tuple_size_v<Record>;
  return []<std::size_t... Field>(std::index_sequence<Field...>) {
    return (requires { typename std::tuple_element_t<Field, Record>; } && ...);
  }(std::make_index_sequence<count>());
}

static_assert(all_fields_are_typed<std::tuple<>>());
