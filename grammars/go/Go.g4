// Go 1.24. It serves reduction, so it takes more than Go: any type may stand where a value can.
// The semicolons hook makes the token for a line break that ends a statement.
grammar Go;

tokens { LineEnd }

sourceFile : packageClause topLevel* EOF | topLevel* EOF ;
packageClause : 'package' Identifier end ;

topLevel : ('import' importSpec | importGroup | function | declaration) end ;
end : ';' | LineEnd ;
importGroup : 'import' '(' importLine* ')' ;
importLine : importSpec end? ;
importSpec : ('.' | declaredName) String | declaredPath ;
declaredPath : String ;
declaration : ('var' | 'const') valueSpec | 'type' typeSpec | declarationGroup ;
declarationGroup : ('var' | 'const') '(' valueLine* ')' | 'type' '(' typeLine* ')' ;
valueLine : (valueSpec | declaredNames) end? ;
typeLine : typeSpec end? ;
valueSpec : declaredNames (type initializer? | initializer) ;
initializer : '=' expressions ;
typeSpec : declaredName (typeParameters '='? type | '='? type) ;
typeParameters : '[' typeParameter (',' typeParameter)* ','? ']' ;
typeParameter : declaredNames constraint ;
constraint : term ('|' term)* ;
term : '~'? type ;
declaredNames : declaredName (',' declaredName)* ;
declaredName : Identifier | '_' ;

function : 'func' parameters? declaredName typeParameters? signature body | 'func' parameters? declaredName typeParameters? signature ;
body : '{' item* '}' ;
signature : parameters (parameters | resultType)? ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : declaredName '...'? resultType | '...'? type ;

type : resultType | '(' type ')' ;
resultType : typeName | '*' type | '<-' 'chan' type | 'func' signature | typeLiteral ;
typeName : (Identifier | '_') ('.' Identifier)? typeArguments? ;
typeArguments : '[' type (',' type)* ','? ']' ;
typeLiteral
    : '[' (expression | '...')? ']' type
    | 'map' '[' type ']' type
    | 'chan' '<-'? type
    | record
    ;
record : 'struct' '{' fieldLine* '}' | 'interface' '{' interfaceLine* '}' ;
fieldLine : field end? ;
interfaceLine : interfaceElement end? ;
field : (declaredNames resultType | '*'? typeName) String? ;
interfaceElement : declaredName signature | constraint ;

block : '{' item* '}' ;
item : statement end? | ';' ;
// Alternatives that begin alike are written as one, since to look past an expression is slow.
statement
    : block
    | declaration
    | declaredName ':'
    | declaredNames ':=' expressions
    | expressions (assignment expressions | '++' | '--')?
    | control
    | ('go' | 'defer') expression
    | 'return' expressions?
    | ('break' | 'continue' | 'goto') Identifier?
    | 'fallthrough'
    ;
control
    : ifStatement
    | 'for' (rangeClause | clause? (';' header? ';' clause?)?) block
    | 'switch' clause? (';' clause?)? cases
    | 'select' cases
    ;
rangeClause : (declaredNames ':=' | headers '=')? 'range' header ;
ifStatement : 'if' (clause (';' header)? | ';' header) block ('else' (ifStatement | block))? ;
cases : '{' caseClause* '}' ;
caseClause : ('case' expressions ((':=' | '=') expression)? | 'default') ':' item* ;
clause : declaredNames ':=' headers | headers (assignment headers | '++' | '--')? ;
assignment : '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '&^=' ;

expressions : expression (',' expression)* ;
expression
    : operand
    | expression (postfix | elements)
    | prefix expression
    | expression ('*' | '/' | '%' | '<<' | '>>' | '&' | '&^') expression
    | expression ('+' | '-' | '|' | '^') expression
    | expression ('==' | '!=' | '<' | '<=' | '>' | '>=') expression
    | expression '&&' expression
    | expression '||' expression
    | expression '<-' expression
    ;
// An expression before a block, where a brace after a name starts no composite literal.
headers : header (',' header)* ;
header
    : operand
    | header postfix
    | prefix header
    | header ('*' | '/' | '%' | '<<' | '>>' | '&' | '&^') header
    | header ('+' | '-' | '|' | '^') header
    | header ('==' | '!=' | '<' | '<=' | '>' | '>=') header
    | header '&&' header
    | header '||' header
    | header '<-' header
    ;
prefix : '+' | '-' | '!' | '^' | '*' | '&' | '<-' ;
postfix
    : '.' (Identifier arguments? | '(' (type | 'type') ')')
    | '[' (expressions ','? (':' expression?)* | (':' expression?)+) ']'
    | arguments
    ;
arguments : '(' (expression (',' expression)* '...'? ','?)? ')' ;
operand
    : Identifier | '_' | Number | Rune | String
    | '(' expression ')'
    | 'func' signature body?
    | typeLiteral elements?
    ;
elements : '{' (element (',' element)* ','?)? '}' ;
element : value (':' value)? ;
value : expression | elements ;

Identifier : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
Number
    : '0' [xX] ([0-9a-fA-F_.] | [pP] [+-]?)+ 'i'?
    | ([0-9] [0-9_oObB]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [+-]? [0-9_]+)? 'i'?
    ;
Rune : '\'' (~['\\\n] | '\\' .)+ '\'' ;
String : '"' (~["\\\n] | '\\' .)* '"' | '`' ~'`'* '`' ;
Comment : ('/*' (~'*' | '*'+ ~[*/])* '*'+ '/' | '//' ~[\r\n]*) -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;
