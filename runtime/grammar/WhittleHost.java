import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ConsoleErrorListener;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Lexes and parses for Whittle with a grammar's generated classes; code_host.cpp is the other end.
 *
 * A message is a fixed number of lists. A list is its length and its numbers, 32 bits each in the machine's
 * order, and a text is a list of code points. A request holds the start rule and the text. An answer holds
 * what was thrown, the text that the lexer read if that is another, the tokens, the stretches that the lexer
 * refused, and the parser's decisions.
 */
final class WhittleHost {
    private static final long STACK_BYTES = 1L << 30;

    private final IntStream.Builder tokens = IntStream.builder();
    private final IntStream.Builder refused = IntStream.builder();
    private final IntStream.Builder decisions = IntStream.builder();
    private String rewritten = "";

    /** The arguments are the lexer's class, the parser's, and the folder to remove at the end. */
    public static void main(String[] arguments) throws IOException {
        DataInputStream requests = new DataInputStream(System.in);
        FileOutputStream answers = new FileOutputStream(FileDescriptor.out);
        System.setIn(new ByteArrayInputStream(new byte[0]));
        System.setOut(System.err);
        try {
            // This thread only reads, so that it notices Whittle's end while the grammar's code hangs.
            while (true) {
                int rule = read(requests)[0];
                int[] codePoints = read(requests);
                String text = new String(codePoints, 0, codePoints.length);
                Runnable work = () -> new WhittleHost().answer(arguments, rule, text, answers);
                new Thread(null, work, "parse", STACK_BYTES).start();
            }
        } finally {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            try (Stream<Path> files = Files.walk(Path.of(arguments[2]))) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            } finally {
                Runtime.getRuntime().halt(0);
            }
        }
    }

    private void answer(String[] classes, int rule, String text, FileOutputStream answers) {
        String thrown = "";
        try {
            parse(classes[0], classes[1], rule, text);
        } catch (Throwable error) {
            thrown = describe(error instanceof InvocationTargetException ? error.getCause() : error);
        }
        try {
            for (IntStream list : new IntStream[] {
                thrown.codePoints(), rewritten.codePoints(), tokens.build(), refused.build(), decisions.build()
            }) {
                write(list.toArray(), answers);
            }
        } catch (IOException | OutOfMemoryError error) {
            System.err.println(error);
            Runtime.getRuntime().halt(1);
        }
    }

    private void parse(String lexerClass, String parserClass, int rule, String text) throws Exception {
        Lexer lexer = (Lexer) make(lexerClass, CharStream.class, CharStreams.fromString(text));
        CharStream characters = lexer.getInputStream();
        String lexed = characters.getText(Interval.of(0, characters.size() - 1));
        if (!lexed.equals(text)) rewritten = lexed + "\n";  // never empty
        lexer.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(Recognizer<?, ?> source, Object symbol, int line, int column, String message,
                                    RecognitionException error) {
                refused.add(lexer._tokenStartCharIndex).add(characters.index() + 1);
            }
        });
        lexer.removeErrorListener(ConsoleErrorListener.INSTANCE);
        Parser parser = (Parser) make(parserClass, TokenStream.class, new CommonTokenStream(lexer));
        parser.removeErrorListener(ConsoleErrorListener.INSTANCE);
        recordDecisions(parser);
        methodOf(parser, parser.getRuleNames()[rule]).invoke(parser);

        TokenStream stream = parser.getTokenStream();
        while (stream.LA(1) != Token.EOF) stream.consume();
        for (int index = 0; index < stream.size() && stream.get(index).getType() != Token.EOF; ++index) {
            Token token = stream.get(index);
            int begin = token.getStartIndex();
            int end = token.getStopIndex() + 1;
            boolean exact = begin >= 0 && begin < end && end <= characters.size()
                && characters.getText(Interval.of(begin, end - 1)).equals(token.getText());
            tokens.add(token.getType()).add(token.getChannel()).add(begin).add(end).add(exact ? 1 : 0);
        }
    }

    private void recordDecisions(Parser parser) {
        ParserATNSimulator plain = parser.getInterpreter();
        parser.setInterpreter(
            new ParserATNSimulator(parser, plain.atn, plain.decisionToDFA, plain.getSharedContextCache()) {
                @Override
                public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
                    int token = input.index();
                    int alternative = super.adaptivePredict(input, decision, context);
                    decisions.add(token).add(decision).add(alternative - 1);
                    return alternative;
                }
            });
        parser.getInterpreter().setPredictionMode(plain.getPredictionMode());
    }

    private static Object make(String name, Class<?> type, Object input) throws ReflectiveOperationException {
        return Class.forName(name).getConstructor(type).newInstance(input);
    }

    /** The tool adds an underscore to a rule whose name Java reserves. */
    private static Method methodOf(Parser parser, String rule) throws NoSuchMethodException {
        try {
            return parser.getClass().getDeclaredMethod(rule);
        } catch (NoSuchMethodException absent) {
            return parser.getClass().getDeclaredMethod(rule + "_");
        }
    }

    /** With the innermost place in the grammar's own classes. */
    private static String describe(Throwable error) {
        for (StackTraceElement frame : error.getStackTrace()) {
            if (frame.getClassName().startsWith(WhittleHost.class.getPackageName() + ".")) {
                return error + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return error.toString();
    }

    private static int[] read(DataInputStream input) throws IOException {
        int[] numbers = new int[readBytes(input, Integer.BYTES).getInt()];
        readBytes(input, numbers.length * Integer.BYTES).asIntBuffer().get(numbers);
        return numbers;
    }

    private static ByteBuffer readBytes(DataInputStream input, int count) throws IOException {
        byte[] bytes = new byte[count];
        input.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    private static void write(int[] numbers, FileOutputStream output) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((1 + numbers.length) * Integer.BYTES);
        bytes.order(ByteOrder.nativeOrder()).asIntBuffer().put(numbers.length).put(numbers);
        output.write(bytes.array());
    }
}
