// Lua 5.1 to 5.4, and LuaJIT's numbers. It serves reduction, so it takes more than Lua: `return` may
// stand anywhere, and any chain of suffixes may be a statement.
grammar Lua;

chunk : statement* EOF ;

statement
    : 'local' variable (',' variable)* ('=' expressions)?
    | 'local' 'function' declaredName functionBody
    | 'function' (Name ('.' Name)* ('.' | ':'))? declaredName functionBody
    | chain (',' chain)* ('=' expressions)?
    | doBlock
    | loop
    | 'if' expression 'then' block elseIf* ('else' block)? 'end'
    | 'return' expressions?
    | 'break'
    | 'goto' Name
    | '::' declaredName '::'
    | ';'
    ;
block : statement* ;
doBlock : 'do' block 'end' ;
loop
    : 'while' expression doBlock
    | 'for' declaredName (',' declaredName)* ('=' | 'in') expressions doBlock
    | 'repeat' block 'until' expression
    ;
elseIf : 'elseif' expression 'then' block ;
variable : declaredName ('<' Name '>')? ;
functionBody : '(' (parameter (',' parameter)*)? ')' block 'end' ;
parameter : declaredName | '...' ;
declaredName : Name ;

expressions : expression (',' expression)* ;
expression
    : ('nil' | 'true' | 'false' | '...' | Number | String)
    | chain
    | table
    | 'function' functionBody
    | <assoc = right> expression '^' expression
    | ('not' | '#' | '-' | '~') expression
    | expression ('*' | '/' | '//' | '%') expression
    | expression ('+' | '-') expression
    | expression '..' expression
    | expression ('<<' | '>>' | '&' | '~' | '|') expression
    | expression ('<' | '>' | '<=' | '>=' | '~=' | '==') expression
    | expression 'and' expression
    | expression 'or' expression
    ;
chain : (Name | '(' expression ')') suffix* ;
suffix : '.' member | ':' member arguments | '[' expression ']' | arguments ;
// `goto` is a name in Lua 5.1.
member : Name | 'goto' ;
arguments : '(' expressions? ')' | table | String ;
table : '{' (field ((',' | ';') field)* (',' | ';')?)? '}' ;
field : (member '=' | '[' expression ']' '=')? expression ;

Name : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
Number
    : '0' [xX] ([0-9a-fA-F.] | [pP] [+-]?)+ [uUlLi]*
    | ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? [uUlLi]*
    ;
String : '"' (~["\\\n] | Escape)* '"' | '\'' (~['\\\n] | Escape)* '\'' | '[' Level ']' ;
LongComment : '--[' Level ']' -> channel(HIDDEN) ;
// After the dashes stands anything but the opening of a long bracket.
Comment : ('--' (('[' '='* ~[[=\n] | ~[[\n]) ~'\n'* | '[' '='*)? | '#!' ~'\n'*) -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B]+ -> skip ;

fragment Escape : '\\' ('z' [ \t\r\n]* | '\r'? .) ;
fragment Level : '=' Level '=' | '[' .*? ']' ;
