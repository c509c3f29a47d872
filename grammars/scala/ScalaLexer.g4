// The tokens of Scala 2.13 and 3.7. Modes follow the nesting of strings that interpolate.
lexer grammar ScalaLexer;

tokens { LineEnd, Indent, Dedent }

OpenParen : '(' ;
CloseParen : ')' ;
OpenBracket : '[' ;
CloseBracket : ']' ;
OpenBrace : '{' -> pushMode(DEFAULT_MODE) ;
CloseBrace : '}' -> popMode ;
Comma : ',' ;
Semicolon : ';' ;
Colon : ':' ;
Dot : '.' ;
Assign : '=' ;
At : '@' ;
Draw : '<-' ;
Quote : '\'' ;

Case : 'case' ;
Catch : 'catch' ;
Def : 'def' ;
Derives : 'derives' ;
Do : 'do' ;
Else : 'else' ;
End : 'end' ;
Export : 'export' ;
Extends : 'extends' ;
Finally : 'finally' ;
For : 'for' ;
If : 'if' ;
Import : 'import' ;
Match : 'match' ;
New : 'new' ;
Package : 'package' ;
Return : 'return' ;
Then : 'then' ;
Throw : 'throw' ;
Try : 'try' ;
Type : 'type' ;
Val : 'val' ;
Var : 'var' ;
While : 'while' ;
With : 'with' ;
Yield : 'yield' ;
Template : 'class' | 'trait' | 'object' | 'enum' ;
Modifier : 'abstract' | 'final' | 'sealed' | 'implicit' | 'lazy' | 'override' | 'private' | 'protected' ;
SoftModifier : 'given' | 'inline' | 'opaque' | 'open' | 'transparent' | 'infix' | 'using' | 'erased' ;
Arrow : '?'? '=>' '>'? | '\u21D2' ;
Comment : (Nested | ('//' | '#!') ~[\r\n]*) -> channel(HIDDEN) ;
Name : Word | Letter (Letter | [0-9])* '_' Symbol+ | '`' ~[`\n]+ '`' | '???' ;
Operator : Symbol+ ;
Number : '0' [xXbB] [0-9a-fA-F_]+ [lL]? | ([0-9] [0-9_]* ('.' [0-9_]+)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? [lLfFdD]? ;
Character : '\'' (~['\\\n] | '\\' ~'\n' [0-9a-fA-F]* | '\'') '\'' ;
String
    : '"""' ('"'? '"'? ~'"')* '"""' '"'*
    | '"' (~["\\\n] | '\\' .)* '"'
    | Word ('"""' ('"'? '"'? ~["$])* '"""' '"'* | '"' (~["\\$\n] | '\\' ~[$\n])+ '"' | '""')
    ;
OpenQuote : Word '"' -> pushMode(Quoted) ;
OpenLongQuote : Word '"""' -> type(OpenQuote), pushMode(LongQuoted) ;
Space : [ \t\r\n\f]+ -> skip ;

fragment Word : Letter (Letter | [0-9])* ;
fragment Letter : [a-zA-Z_$\u00AA-\u1FFF\u2C00-\u{10FFFF}] ;
fragment Symbol : [!#%&*+/:<=>?@\\^|~\u2010-\u2BFF-] ;
fragment Nested : '/*' (~[*/] | '/'+ ~[*/] | '*'+ ~[*/] | '/'* Nested)* '*'+ '/' ;

// Strings that interpolate.
mode Quoted;

CloseQuote : '"' -> popMode ;
OpenCode : '${' -> pushMode(DEFAULT_MODE) ;
Splice : '$' -> pushMode(Spliced) ;
QuotedText : (~["\\$] | '\\' ~'$' | '$' [$"])+ | '\\' ;

mode LongQuoted;

CloseLongQuote : '"""' '"'* -> type(CloseQuote), popMode ;
LongCode : '$' '{' -> type(OpenCode), pushMode(DEFAULT_MODE) ;
LongSplice : [$] -> type(Splice), pushMode(Spliced) ;
LongText : ((~["$] | '$' [$"])+ | '"') -> type(QuotedText) ;

mode Spliced;

SplicedName : [a-zA-Z_\u00AA-\u1FFF\u2C00-\u{10FFFF}] [a-zA-Z0-9_\u00AA-\u1FFF\u2C00-\u{10FFFF}]* -> type(Name), popMode ;
NoName : -> skip, popMode ;
