// The tokens of YAML 1.2. The indentation hook makes those for lines and blocks, and a Text token of each
// line of a block scalar, and of each further line of a plain one.
lexer grammar YamlLexer;

tokens { Newline, Indent, Dedent, Text }

DocumentStart : '---' ;
DocumentEnd : '...' ;
Dash : '-' ;
Question : '?' ;
Colon : ':' ;
OpenBracket : '[' -> pushMode(Flow) ;
OpenBrace : '{' -> pushMode(Flow) ;
Anchor : '&' -> pushMode(Named) ;
Alias : '*' -> pushMode(Named) ;
Tag : '!' ~[ \t\r\n]* ;
BlockScalar : [|>] [0-9+-]* ;
Quoted : '"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\n] | '\'\'')* '\'' ;
// A quoted scalar of several lines is a list of words. A first word must not look like a bracket.
OpenDouble : '"' [ \t\r\n$()[\]{}]* -> pushMode(DoubleQuoted) ;
OpenSingle : '\'' ([ \t\r\n$()[\]{}]* | (~['\n]* '\'\'')+ ~['\n]* '\n') -> pushMode(SingleQuoted) ;
Plain : First ([ \t]* Inner | '#')* ;
Comment : '#' ~[\r\n]* -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;

// A dash may start it, but not three before a space.
fragment First
    : ~[ \t\r\n?:[\]{}#&*!|>'"-]
    | [?:] ~[ \t\r\n]
    | '-' '-'? ~[ \t\r\n:-]
    | '--' ('-' | [ \t]+) Inner
    ;
fragment Inner : ~[ \t\r\n:#] | ':'+ ~[ \t\r\n:] ;

mode Flow;

CloseBracket : ']' -> popMode ;
CloseBrace : '}' -> popMode ;
Comma : ',' ;
FlowColon : [:?] -> type(Colon) ;
FlowOpenBracket : [[] -> type(OpenBracket), pushMode(Flow) ;
FlowOpenBrace : [{] -> type(OpenBrace), pushMode(Flow) ;
FlowAnchor : [&] -> type(Anchor), pushMode(Named) ;
FlowAlias : [*] -> type(Alias), pushMode(Named) ;
FlowTag : '!' ('<' ~'>'* '>' | ~[ \t\r\n,[\]{}]*) -> type(Tag) ;
FlowQuoted : ('"' (~["\\] | '\\' .)* '"' | ('\'' ~'\''* '\'')+) -> type(Quoted) ;
FlowPlain : ~[ \t\r\n:,[\]{}#&*!'"] ([ \t\r\n]* (~[ \t\r\n:#,[\]{}] | ':'+ ~[ \t\r\n:,[\]{}]) | '#')* ;
FlowComment : '#' ~[\r\n]* -> channel(HIDDEN) ;
FlowSpace : [ \t\r\n]+ -> skip ;

mode DoubleQuoted;

Word : [ \t\r\n]* (~[ \t\r\n"\\] | '\\' .)+ ;
CloseQuote : [ \t\r\n]* '"' -> popMode ;

mode SingleQuoted;

SingleWord : [ \t\r\n]* (~[ \t\r\n'] | '\'\'')+ ;
CloseSingle : [ \t\r\n]* '\'' -> type(CloseQuote), popMode ;

mode Named;

Name : ~[ \t\r\n,[\]{}]+ -> popMode ;
NoName : [ \t\r\n] -> skip, popMode ;
