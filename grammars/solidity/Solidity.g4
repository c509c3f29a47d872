// Solidity 0.4 to 0.8, with inline Yul. It serves reduction, so it takes more than Solidity: whatever a
// contract may hold may stand outside one, and a type may stand where a value can.
grammar Solidity;

sourceUnit : part* EOF ;

part
    : Pragma
    | 'import' (String | imports) ('as' declaredName)? (Identifier String)? ';'
    | 'using' (path | '{' usedFunction (',' usedFunction)* '}') 'for' ('*' | type) Identifier? ';'
    | contract
    | structure
    | enumeration
    | function
    | 'event' definedName parameters 'anonymous'? ';'
    | 'type' declaredName 'is' type ';'
    | Identifier definedName parameters ';'  // `error` is no keyword
    | type specifier* definedName ('=' expression)? ';'
    ;
imports : '*' | declaredName | importList ;
importList : '{' imported (',' imported)* '}' ;
imported : (Identifier 'as')? declaredName ;
usedFunction : path ('as' ~(',' | '}'))? ;
contract
    : 'abstract'? ('contract' | 'interface' | 'library') declaredName storageLayout? ('is' base (',' base)*)?
      storageLayout? '{' part* '}'
    ;
storageLayout : Identifier Identifier header ;
header : primary | header ('*' | '/' | '%' | '+' | '-' | '**' | '<<' | '>>') header ;
base : path arguments? ;
structure : 'struct' declaredName '{' member* '}' ;
member : type definedName ';' ;
enumeration : 'enum' declaredName '{' (declaredName (',' declaredName)*)? '}' ;
function
    : (('function' definedName? | SpecialFunction) parameters | 'modifier' declaredName parameters?)
      (specifier | base)* returned? (block | ';')
    ;
returned : 'returns' parameters ;
specifier : Specifier | 'payable' | 'override' ('(' path (',' path)* ')')? ;
parameters : '(' (parameter (',' parameter)*)? ')' ;
parameter : type Location? definedName? ;
definedName : declaredName | SpecialFunction ;
declaredName : Identifier ;

type : (path | Elementary 'payable'? | mapping | 'function' parameters specifier* returned?) ('[' expression? ']')* ;
mapping : 'mapping' '(' type Identifier? '=>' type Identifier? ')' ;
path : Identifier ('.' Identifier)* ;

block : '{' statement* '}' ;
statement
    : 'unchecked'? block
    | simple
    | 'if' '(' expression ')' statement ('else' statement)?
    | 'for' '(' (simple | ';') expression? ';' expression? ')' statement
    | 'while' '(' expression ')' statement
    | 'do' statement 'while' '(' expression ')' ';'
    | 'try' expression returned? block ('catch' Identifier? parameters? block)*
    | ('return' | 'emit' | 'revert') expression? ';'
    | ('break' | 'continue' | 'throw') ';'
    | 'assembly' String? ('(' String (',' String)* ')')? yulBlock
    ;
simple : (variable | variables) ('=' expression)? ';' | expression ';' ;
variables : '(' ','* variable (',' variable?)* ')' ;
variable : type Location? declaredName ;

expression
    : primary
    | expression postfix
    | ('++' | '--' | '+' | '-' | '!' | '~' | 'delete') expression
    | <assoc = right> expression '**' expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>' | '>>>') expression
    | expression ('&' | '^' | '|') expression
    | expression ('<' | '>' | '<=' | '>=' | '==' | '!=') expression
    | expression '&&' expression
    | expression '||' expression
    | <assoc = right> expression '?' expression ':' expression
    | <assoc = right> expression ('=' | Assignment) expression
    ;
primary
    : (Identifier | Elementary | SpecialFunction | 'true' | 'false' | 'payable' | 'type' | 'revert')
    | Number Unit?
    | String+
    | 'new' type
    | '(' ','* (expression (',' expression?)*)? ')'
    | '[' (expression (',' expression)*)? ']'
    ;
postfix
    : arguments
    | '.' (Identifier | Elementary | SpecialFunction | Unit)
    | '[' expression? (':' expression?)? ']'
    | '{' namedArgument (',' namedArgument)* '}'
    | '++'
    | '--'
    ;
arguments : '(' (expression (',' expression)* | '{' (namedArgument (',' namedArgument)*)? '}')? ')' ;
namedArgument : Identifier ':' expression ;

yulBlock : '{' yulStatement* '}' ;
yulStatement
    : yulBlock
    | 'let' yulNames (':=' yulExpression)?
    | yulExpression (',' yulExpression)* (':=' yulExpression)?
    | 'if' yulExpression yulBlock
    | 'for' yulBlock yulExpression yulBlock yulBlock
    | 'switch' yulExpression ('case' yulExpression yulBlock | 'default' yulBlock)*
    | 'function' declaredName '(' yulNames? ')' ('->' yulNames)? yulBlock
    | ('break' | 'continue')
    ;
yulNames : declaredName (',' declaredName)* ;
yulExpression
    : (Number | String | 'true' | 'false')
    | (Identifier | Elementary | 'return' | 'revert') ('.' (Identifier | Elementary))*
      ('(' (yulExpression (',' yulExpression)*)? ')')?
    ;

Pragma : 'pragma' [ \t\r\n] ~';'* ';' ;
SpecialFunction : 'constructor' | 'fallback' | 'receive' ;
Specifier
    : 'public' | 'private' | 'internal' | 'external' | 'pure' | 'view' | 'constant' | 'immutable' | 'transient'
    | 'virtual'
    ;
Location : 'memory' | 'storage' | 'calldata' | 'indexed' ;
Elementary
    : 'address' | 'bool' | 'string' | 'byte' | ('bytes' | 'u'? 'int') [0-9]* | 'u'? 'fixed' ([0-9]+ 'x' [0-9]+)?
    ;
Unit : 'wei' | 'gwei' | 'szabo' | 'finney' | 'ether' | 'seconds' | 'minutes' | 'hours' | 'days' | 'weeks' | 'years' ;
Assignment : ([-+*/%&|^] | '<<' | '>>' | '>>>') '=' ;
Identifier : [a-zA-Z_$] [a-zA-Z0-9_$]* ;
Number : '0' [xX] [0-9a-fA-F_]+ | ([0-9] [0-9_]* ('.' [0-9_]+)? | '.' [0-9] [0-9_]*) ([eE] '-'? [0-9_]+)? ;
String : ('hex' | 'unicode')? ('"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\\\n] | '\\' .)* '\'') ;
// The compiler's tests hold several sources in one file, under such headings.
Comment : ('/*' .*? '*/' | ('//' | '==== ') ~[\r\n]*) -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;
