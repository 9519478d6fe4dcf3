// Writes the trees that ANTLR's own interpreter gives, for survey.ts to compare with.
//
// Each line of the input holds, between tabs: a grammar file, its lexer's file or nothing, the start rule, the
// encoding, an example, and the file to write. That file is left empty where ANTLR reports an error or takes too long.

import java.io.*;
import java.nio.charset.Charset;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.Grammar;

public class Reference {
  static final long MILLISECONDS_FOR_AN_EXAMPLE = 10_000;

  static final BaseErrorListener THROWS = new BaseErrorListener() {
    @Override
    public void syntaxError(Recognizer<?, ?> r, Object token, int line, int column, String message, RecognitionException e) {
      throw new IllegalArgumentException(line + ":" + column + ": " + message);
    }
  };

  static String loaded = "";
  static LexerInterpreter lexer;
  static ParserInterpreter parser;

  public static void main(String[] args) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] job = line.split("\t");
      StringBuilder tree = new StringBuilder();
      try {
        if (!loaded.equals(job[0])) load(job[0], job[1]);
        print(parse(job[2], CharStreams.fromFileName(job[4], Charset.forName(job[3]))), tree);
      } catch (RuntimeException | StackOverflowError error) {
        System.err.println(job[4] + ": " + error);
        tree.setLength(0);
      }
      Files.writeString(Path.of(job[5]), tree);
    }
  }

  static void load(String file, String lexerFile) {
    loaded = file;
    parser = null;
    Grammar lexical = lexerFile.isEmpty() ? null : new Tool().loadGrammar(lexerFile);
    Tool tool = new Tool();
    Grammar grammar = tool.createGrammar(tool.parseGrammar(file));
    grammar.fileName = file;
    if (lexical != null) {
      grammar.importVocab(lexical);
      grammar.ast.getOptions().remove("tokenVocab");
    }
    tool.process(grammar, false);
    lexer = (lexical == null ? grammar : lexical).createLexerInterpreter(CharStreams.fromString(""));
    parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener(THROWS);
    }
  }

  static ParseTree parse(String start, CharStream text) {
    long deadline = System.currentTimeMillis() + MILLISECONDS_FOR_AN_EXAMPLE;
    lexer.setInputStream(text);
    TokenStream tokens = new CommonTokenStream(lexer) {
      @Override
      public void consume() {
        if (System.currentTimeMillis() > deadline) throw new IllegalStateException("too slow");
        super.consume();
      }
    };
    parser.setTokenStream(tokens);
    ParseTree tree = parser.parse(parser.getRuleIndex(start));
    if (tokens.LA(1) != Token.EOF) throw new IllegalArgumentException("only a prefix is parsed");
    return tree;
  }

  /** Rules by name, and a dot for each token but EOF. */
  static void print(ParseTree node, StringBuilder out) {
    if (node instanceof TerminalNode) {
      if (((TerminalNode) node).getSymbol().getType() != Token.EOF) out.append('.');
      return;
    }
    out.append(parser.getRuleNames()[((RuleContext) node).getRuleIndex()]).append('(');
    for (int i = 0; i < node.getChildCount(); i++) print(node.getChild(i), out);
    out.append(')');
  }
}
