// Rust 2024. It serves reduction, so it takes more than Rust: any item may stand in any body, and a statement
// ends where it cannot go on. `<` and `>` are lexed singly, so that generics can nest.
grammar Rust;

crate : (innerAttribute | item)* EOF ;

innerAttribute : '#' '!' '[' tree* ']' ;
attribute : '#' '[' tree* ']' ;
tree : '(' tree* ')' | '[' tree* ']' | '{' tree* '}' | ~('(' | ')' | '[' | ']' | '{' | '}') ;

item : attribute* (definition | valuePath '!' macroArguments ';'?) ;
definition
    : visibility? qualifier* (
        ('extern' String?)? 'fn' definedName generics? parameters ('->' type)? whereClause? (block | ';')
        | ('struct' | 'union') declaredName generics? tupleFields? whereClause? (fields | ';')
        | 'enum' declaredName generics? whereClause? '{' (variant (',' variant)* ','?)? '}'
        | 'trait' declaredName generics? (':' bounds?)? whereClause? (items | '=' bounds whereClause? ';')
        | 'impl' generics? 'const'? '!'? type ('for' type)? whereClause? items
        | 'type' declaredName generics? (':' bounds?)? whereClause? ('=' type whereClause?)? ';'
        | 'mod' definedName (items | ';')
        | 'use' useTree ';'
        | ('macro_rules' '!' | 'macro') (declaredName | 'try') macroArguments+ ';'?
        | ('const' | 'static' 'mut'?) (declaredName | '_') ':' type ('=' expression)? ';'
        | 'extern' ('crate' segmentName ('as' (declaredName | '_'))? ';' | String? items)
    )
    ;
qualifier : 'const' | 'async' | 'unsafe' | 'default' | 'auto' ;
visibility : 'pub' ('(' ('crate' | 'self' | 'super' | 'in' valuePath) ')')? ;
items : '{' (innerAttribute | item)* '}' ;
useTree : '::'? (segmentName '::')* (declaredName | segmentName ('as' (declaredName | '_'))? | '*' | '{' (useTree (',' useTree)* ','?)? '}') ;
fields : '{' (field (',' field)* ','?)? '}' ;
field : attribute* visibility? definedName ':' type ;
tupleFields : '(' (tupleField (',' tupleField)* ','?)? ')' ;
tupleField : attribute* (visibility type | 'pub' type | type) ;
variant : attribute* declaredName (fields | tupleFields)? ('=' expression)? ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : attribute* (('&' Lifetime?)? 'mut'? 'self' (':' type)? | pattern ':' (type | '...') | type | '...') ;
definedName : declaredName | softKeyword ;
declaredName : Identifier ;
softKeyword : 'macro_rules' | 'default' | 'union' | 'auto' ;

generics : '<' (generic (',' generic)* ','?)? '>' ;
generic : attribute* (Lifetime | 'const'? declaredName) (':' bounds?)? ('=' genericValue)? ;
whereClause : 'where' (predicate (',' predicate)* ','?)? ;
predicate : (Lifetime | type) ':' bounds? ;
bounds : bound ('+' bound)* '+'? ;
bound : Lifetime | ('~' 'const' | 'const' | 'async' | '[' 'const' ']')? '?'? ('for' generics)? typePath | 'use' genericArguments | '(' bound ')' ;
genericArguments : '<' (genericArgument (',' genericArgument)* ','?)? '>' ;
genericArgument : genericValue ('=' genericValue | ':' bounds)? ;
genericValue : type | Lifetime | '-'? literal | block ;
type
    : typePath ('!' macroArguments)?
    | ('&' | '&&') Lifetime? 'mut'? type
    | '*' ('const' | 'mut') type
    | '(' (type (',' type)* ','?)? ')'
    | '[' type (';' expression)? ']'
    | ('impl' | 'dyn') bounds
    | 'for' generics type
    | 'unsafe'? ('extern' String?)? 'fn' '(' (typeParameter (',' typeParameter)* ','?)? ')' ('->' type)?
    | '!'
    | '_'
    ;
typeParameter : attribute* ((Identifier | '_') ':')? (type | '...') ;
typePath : (qualifiedSelf? '::')? typeSegment ('::' typeSegment)* ;
typeSegment : segmentName ('::'? genericArguments | '(' (type (',' type)* ','?)? ')' ('->' type)?)? ;
valuePath : (qualifiedSelf? '::')? segmentName ('::' (segmentName | genericArguments))* ;
qualifiedSelf : '<' type ('as' type)? '>' ;
segmentName : Identifier | softKeyword | 'self' | 'Self' | 'super' | 'crate' ;

patterns : '|'? pattern ('|' pattern)* ;
pattern
    : ('ref' 'mut'? | 'mut')? definedName ('@' pattern)?
    | valuePath ('(' patternList? ')' | '{' (fieldPattern (',' fieldPattern)* ','?)? '}' | '!' macroArguments | range)?
    | '-'? literal range?
    | range
    | ('&' | '&&' | 'box') 'mut'? pattern
    | '(' patternList? ')'
    | '[' patternList? ']'
    | 'const' block
    | '_'
    ;
range : ('..' | '..=' | '...') ('-'? literal | valuePath)? ;
patternList : patterns (',' patterns)* ','? ;
fieldPattern : attribute* ((Identifier | softKeyword | Number) ':')? patterns ;

block : '{' statement* '}' ;
statement
    : innerAttribute
    | attribute* (
        'let' patterns (':' type)? ('=' expression ('else' block)?)? ';'
        | blockLike
        | definition
        | expression ';'?
    )
    | ';'
    ;
blockLike
    : (Lifetime ':')? (block | 'loop' block | 'while' header block | 'for' patterns 'in' header block)
    | ('unsafe' | 'const' | 'try' | 'async' 'move'?) block
    | ifExpression
    | 'match' header '{' innerAttribute* arm* '}'
    ;
ifExpression : 'if' header block ('else' (ifExpression | block))? ;
arm : attribute* patterns ('if' expression)? '=>' (blockLike | expression) ','? ;

expression
    : operand
    | valuePath (structFields | '!' macroArguments)?
    | expression postfix
    | prefix expression
    | expression 'as' type
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<' '<' | '>' '>') expression
    | expression ('&' | '^' | '|') expression
    | expression ('==' | '!=' | '<' | '<=' | '>' | '>=') expression
    | 'let' patterns '=' expression
    | expression '&&' expression
    | expression '||' expression
    | expression ('..' | '..=') expression?
    | <assoc = right> expression assignment expression
    | ('..' | '..=' | 'return' | 'yield' | 'break' Lifetime?) expression?
    ;
// An expression before a block, where a brace after a path starts no struct literal.
header
    : operand
    | valuePath ('!' macroArguments)?
    | header postfix
    | prefix header
    | header 'as' type
    | header ('*' | '/' | '%') header
    | header ('+' | '-') header
    | header ('<' '<' | '>' '>') header
    | header ('&' | '^' | '|') header
    | header ('==' | '!=' | '<' | '<=' | '>' | '>=') header
    | 'let' patterns '=' header
    | header '&&' header
    | header '||' header
    | header ('..' | '..=') rangeEnd?
    ;
rangeEnd : prefix* (valuePath | literal | '(' expression ')') postfix* (('+' | '-' | '*' | '/' | '%' | '<' '<' | '>' '>' | '&') rangeEnd | 'as' type)* ;
assignment : '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' ;
prefix : '-' | '!' | '*' | ('&' | '&&') (Identifier ('const' | 'mut') | 'mut')? | 'box' | attribute ;
postfix : arguments | '[' expression ']' | '.' (segmentName ('::' genericArguments)? arguments? | Number | 'await') | '.' | '?' ;
arguments : '(' (expression (',' expression)* ','?)? ')' ;
operand
    : literal
    | arguments
    | '[' (expression (',' expression)* (',' | ';' expression)?)? ']'
    | blockLike
    | 'static'? 'async'? 'move'? ('||' | '|' (closureParameter (',' closureParameter)* ','?)? '|') ('->' type)? expression
    | 'continue' Lifetime?
    | '_'
    ;
// A macro may take any tokens. Its commas and semicolons are likely to part whole arguments.
macroArguments : '(' macroList? ')' | '[' macroList? ']' | '{' macroList? '}' ;
macroList : macroArgument (separator macroArgument)* (separator macroList?)? | separator macroList? ;
separator : ',' | ';' ;
macroArgument : (macroArguments | ~('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';'))+ ;
closureParameter : pattern (':' type)? ;
structFields : '{' (fieldValue (',' fieldValue)* ','?)? '}' ;
fieldValue : attribute* ((Identifier | softKeyword | Number) ':')? expression ;
literal : Number | Character | String | 'true' | 'false' ;

Identifier : 'r#'? Word ;
Lifetime : '\'' Word ;
Number : [0-9] ([0-9a-zA-Z_] | [0-9] [eE] [+-] [0-9])* ('.' [0-9] ([0-9a-zA-Z_] | [eE] [+-])*)? | [0-9] [eE] [+-] [0-9a-z_]+ ;
Character : 'b'? '\'' (~['\\\n] | '\\' . ~['\n]*) '\'' ;
String : [bc]? ('"' (~["\\] | '\\' .)* '"' | 'r' Raw) ;
Comment : (BlockComment | '//' ~[\r\n]* | '#!/' ~[\r\n]*) -> channel(HIDDEN) ;
Dollar : '$' ;
Space : [ \t\r\n\f]+ -> skip ;

fragment Word : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
fragment Raw : '"' ~'"'* '"' | '#"' .*? '"#' | '##"' .*? '"##' | '###' '#'* '"' .*? '"###' '#'* ;
fragment BlockComment : '/*' (BlockComment | .)*? '*/' ;
