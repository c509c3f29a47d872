import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

public class Machine {
  enum Op { PUSH, ADD, SHIFT, NEGATE, PRINT }

  record Instruction(Op op, int operand) {}

  private final Deque<Integer> stack = new ArrayDeque<>();
  private int steps;

  void execute(Instruction instruction) {
    steps++;
    switch (instruction.op()) {
      case PUSH:
        stack.push(instruction.operand());
        break;
      case ADD:
        stack.push(stack.pop() + stack.pop());
        break;
      case SHIFT:
        stack.push(stack.pop() << instruction.operand());
      case NEGATE:
        stack.push(-stack.pop());
        break;
      default:
        System.out.println("step " + steps + ": " + stack.peek());
    }
  }

  static void runAll(List<List<Instruction>> programs) {
    programs.forEach(program -> {
      Machine machine = new Machine();
      for (Instruction instruction : program) machine.execute(instruction);
    });
  }

  public static void main(String[] args) {
    runAll(List.of(List.of(
        new Instruction(Op.PUSH, 1 << 2), new Instruction(Op.SHIFT, 3), new Instruction(Op.PRINT, 0))));
  }
}
