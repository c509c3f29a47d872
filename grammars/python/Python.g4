// Python 3.14. It serves reduction, so it takes more than Python: targets and patterns are expressions.
// The indentation hook makes the tokens for lines and blocks.
grammar Python;

tokens { Newline, Indent, Dedent }

file : statement* EOF ;

statement
    : line
    | decorator* (function | classDefinition)
    | 'if' expression ':' block elif* otherwise?
    | 'while' expression ':' block otherwise?
    | binding
    | 'try' ':' block handler* otherwise? ('finally' ':' block)?
    | 'match' expressions ':' Newline Indent caseClause+ Dedent
    ;
binding
    : 'async'? 'for' targets 'in' expressions ':' block otherwise?
    | 'async'? 'with' aliased (',' aliased)* ':' block
    ;
block : Newline Indent statement+ Dedent | line ;
// Unlike a block, it has a scope of its own.
body : Newline Indent statement+ Dedent | line ;
elif : 'elif' expression ':' block ;
otherwise : 'else' ':' block ;
handler : 'except' '*'? (aliased (',' aliased)*)? ':' block ;
caseClause : 'case' patterns ('if' expression)? ':' block ;
patterns : pattern (',' pattern)* ','? ;
pattern : operand ('as' declaredName)? ;
aliased : expression ('as' target)? ;

decorator : '@' expression Newline ;
function : 'async'? 'def' definedName typeParameters? '(' (parameter (',' parameter)* ','?)? ')' ('->' expression)? ':' body ;
parameter : ('*' | '**')? definedName (':' expression)? ('=' expression)? | '*' | '/' ;
typeParameters : '[' parameter (',' parameter)* ','? ']' ;
classDefinition : 'class' definedName typeParameters? arguments? ':' body ;
definedName : declaredName | softKeyword ;
declaredName : Name ;
softKeyword : 'match' | 'case' | 'type' ;

line : simple (';' simple)* ';'? Newline ;
simple
    : (declaredName (',' declaredName)* '=')* expressions (':' expression)? (assignment expressions)*
    | 'pass'
    | 'break'
    | 'continue'
    | 'return' expressions?
    | 'raise' (expression ('from' expression)?)?
    | 'del' expressions
    | 'assert' expression (',' expression)?
    | ('global' | 'nonlocal') name (',' name)*
    | Name? 'import' imported (',' imported)*
    | Name? 'from' ('.' | '...')* module? 'import' (imported (',' imported)* | importList | '*')
    | 'type' definedName typeParameters? '=' expression
    ;
assignment : '=' | '+=' | '-=' | '*=' | '/=' | '//=' | '%=' | '@=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '**=' ;
importList : '(' imported (',' imported)* ','? ')' ;
imported : declaredName ('.' name)* | module ('as' definedName)? ;
module : name ('.' name)* ;
name : Name | softKeyword ;

targets : target (',' target)* ','? ;
target : declaredName | '*'? atom trailer* ;
expressions : expression (',' expression)* ','? ;
expression
    : operand
    | expression comparison expression
    | ('*' | '**')? 'not' expression
    | expression 'and' expression
    | expression 'or' expression
    | <assoc = right> expression 'if' expression 'else' expression
    | ('*' | '**')? 'lambda' (lambdaParameter (',' lambdaParameter)* ','?)? ':' expression
    | <assoc = right> expression ':=' expression
    | 'yield' ('from' expression | expressions)?
    ;
comparison : '<' | '>' | '==' | '>=' | '<=' | '!=' | 'in' | 'not' 'in' | 'is' 'not'? ;
lambdaParameter : ('*' | '**')? definedName ('=' expression)? | '*' | '/' ;
// An expression without `if`, which in a comprehension or after a pattern starts a filter.
test : operand | test comparison test | 'not' test | test 'and' test | test 'or' test ;
operand
    : atom
    | operand trailer
    | <assoc = right> operand '**' operand
    | ('+' | '-' | '~' | '*' | '**' | 'await') operand
    | operand ('*' | '/' | '//' | '%' | '@') operand
    | operand ('+' | '-') operand
    | operand ('<<' | '>>') operand
    | operand ('&' | '^' | '|') operand
    ;
trailer : arguments | '[' subscript (',' subscript)* ','? ']' | '.' name arguments? ;
arguments : '(' (argument (',' argument)* ','?)? ')' ;
argument : (name '=')? element ;
subscript : expression slice? | slice ;
slice : ':' expression? (':' expression?)? ;
atom
    : Name | softKeyword | Number | String+ | 'None' | 'True' | 'False' | '...'
    | '(' (element (',' element)* ','?)? ')'
    | '[' (element (',' element)* ','?)? ']'
    | '{' (entry (',' entry)* ','?)? '}'
    ;
element : aliased comprehension* ;
entry : expression (':' aliased)? comprehension* ;
comprehension : 'async'? 'for' targets 'in' test ('if' test)* ;

String : [rRbBuU]? [rRbB]? (Short | Long) | FormatPrefix (Formatted | Short | Long) ;
Name : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
Number
    : '0' [xXoObB] [0-9a-fA-F_]+
    | ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [+-]? [0-9_]+)? [jJ]?
    ;
Comment : '#' ~[\r\n]* -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

fragment Short : '"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\\\n] | '\\' .)* '\'' ;
fragment Long
    : '"""' ('"'? '"'? (~["\\] | '\\' .))* '"""'
    | '\'\'\'' ('\''? '\''? (~['\\] | '\\' .))* '\'\'\''
    ;
// A replacement field may hold line breaks, comments, and strings with the quotes of the string around it.
fragment FormatPrefix : [fFtT] [rR]? | [rR] [fFtT] ;
fragment Formatted
    : '"' (~["\\\n{] | FormatPart)* '"'
    | '\'' (~['\\\n{] | FormatPart)* '\''
    | '"""' ('"'? '"'? (~["\\{] | FormatPart))* '"""'
    | '\'\'\'' ('\''? '\''? (~['\\{] | FormatPart))* '\'\'\''
    ;
fragment FormatPart : '\\' ~'{' | '\\'? ('{{' | '{' FieldPart (FieldPart | Braces)* '}') ;
fragment Braces : '{' (FieldPart | Braces)* '}' ;
fragment FieldPart : ~["'{}] | Short | Long | FormatPrefix Formatted | [ \t\n] '#' ~'\n'* '\n' ;
