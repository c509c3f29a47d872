#include <variant>

template <typename Shape>
concept Round = requires { Shape::radius; };

template <typename... Cases>
struct Match : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
Match(Cases...) -> Match<Cases...>;

struct Circle { double radius; };
struct Dot {};

bool is_round(std::variant<Circle, Dot> shape) {
  return std::visit(Match{[](const Round auto&) { return true; }, [](const auto&) { return false; }}, shape);
}
