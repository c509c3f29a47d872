import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles for client.c, one request at a time, so that a test does not pay for the start of a JVM.
 * A request is a folder and javac's arguments, each ended by a zero byte. The reply is one byte for the
 * exit code, and then the messages. Of the flags that name files, it knows -d and -Xstdout.
 */
class JavacServer {
    static final int LONGEST_SECONDS = 60;
    static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    // Shared, since it holds the index of the JDK's classes.
    static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

    public static void main(String[] arguments) throws Exception {
        var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        server.bind(UnixDomainSocketAddress.of(arguments[0]));
        System.out.println("ready");
        startDaemon(JavacServer::exitWhenInputEnds);
        while (true) {
            SocketChannel client = server.accept();
            // A compilation cannot be stopped, so one that hangs ends the server.
            CompletableFuture.runAsync(() -> answer(client), JavacServer::startDaemon)
                .get(LONGEST_SECONDS, TimeUnit.SECONDS);
        }
    }

    static void startDaemon(Runnable work) {
        var thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
    }

    /** The input is a pipe from the runner, so the server ends with it, even if the runner is killed. */
    static void exitWhenInputEnds() {
        try {
            System.in.readAllBytes();
        } catch (IOException error) {
            error.printStackTrace();
        }
        System.exit(0);
    }

    /** A client that gets no reply runs javac itself, which then reports the fault in its own words. */
    static void answer(SocketChannel client) {
        try (client) {
            var request = new String(Channels.newInputStream(client).readAllBytes(), StandardCharsets.UTF_8);
            Channels.newOutputStream(client).write(compile(List.of(request.split("\0")).iterator()));
        } catch (IOException | RuntimeException error) {
            System.err.println("javac server: " + error);
        }
    }

    static byte[] compile(Iterator<String> words) throws IOException {
        Path folder = Path.of(words.next());
        Path classes = folder;
        Path log = null;
        var options = new ArrayList<String>();
        var sources = new ArrayList<Path>();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("-d")) {
                classes = Files.createDirectories(folder.resolve(words.next()));
            } else if (word.equals("-Xstdout")) {
                log = folder.resolve(words.next());
            } else if (word.endsWith(".java")) {
                sources.add(folder.resolve(word));
            } else if (!word.startsWith("-J")) {
                options.add(word);
            }
        }
        FILES.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of());
        FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
        var printed = new StringWriter();
        var units = FILES.getJavaFileObjectsFromPaths(sources);
        boolean compiled = COMPILER.getTask(new PrintWriter(printed), FILES, null, options, null, units).call();
        FILES.flush();
        String messages = printed.toString().replace(folder + "/", "");
        if (log != null) {
            Files.writeString(log, messages);
            messages = "";
        }
        return ((compiled ? "\0" : "\1") + messages).getBytes(StandardCharsets.UTF_8);
    }
}
