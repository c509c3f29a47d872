// TOML 1.1. The semicolons hook makes the token for the end of a line.
grammar Toml;

tokens { LineEnd }

document : entry* table* EOF ;
table : header LineEnd? entry* ;
header : '[' (key | '[' key ']') ']' ;
entry : pair LineEnd? ;
pair : key '=' value ;
key : part ('.' part)* ;
part : Word | Number | String ;
value : Word | Number | String | array | inlineTable ;
array : '[' (value (',' value)* ','?)? ']' ;
inlineTable : '{' (pair (',' pair)* ','?)? '}' ;

// With dates and times.
Number : [+-]? [0-9] ([0-9a-zA-Z_:+-] | '.' [0-9] | ' ' [0-9] [0-9] ':')* ;
Word : '+'? [a-zA-Z0-9_\-\u0080-\u{10FFFF}]+ ;
String
    : '"' (~["\\\n] | '\\' .)* '"'
    | '\'' ~['\n]* '\''
    | '"""' ('"'? '"'? (~["\\] | '\\' .))* '"""' '"'? '"'?
    | '\'\'\'' ('\''? '\''? ~'\'')* '\'\'\'' '\''? '\''?
    ;
Comment : '#' ~[\n]* -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;
