// The tokens of CommonMark, with GitHub's tables. A fenced block is one token. The indentation hook ends
// lines and nests lists.
lexer grammar MarkdownLexer;

tokens { Newline, Indent, Dedent }

Space : [ \t\r\n\f]+ -> skip ;
Fence
    : ( '```' ~[`\n]* Lines '```'
      | '````' '`'* ~[`\n]* Lines '````'
      | '~~~' ~[\n]* Lines '~~~'
      ) -> mode(Line)
    ;
Quote : '>' ;
Heading1 : '# ' -> mode(Line) ;
Heading2 : '## ' -> mode(Line) ;
Heading3 : '### ' -> mode(Line) ;
Heading4 : '####' '#'* ' ' -> mode(Line) ;
NoMark : -> skip, mode(Line) ;

fragment Lines : '\n' (.*? '\n')?? [ \t>]* ;

mode Line;

LineBreak : '\n' -> skip, mode(DEFAULT_MODE) ;
LineSpace : [ \t\r\f]+ -> skip ;
Pipe : '|' ;
Code : '`' ~[`\n]+ '`' | '``' ~[`\n]+ ('`' ~[`\n]+)* '``' ;
Target : '](' (~[()\n] | '(' ~[()\n]* ')')* ')' ;
OpenLabel : '!'? '[' ;
Emphasis : '*'+ | '~~' ;
Word : (~[ \t\r\n\f|`[\]*\\] | '\\' ~[ \t\r\n])+ | [`\]\\] ;
