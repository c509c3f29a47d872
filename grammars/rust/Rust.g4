// Rust 2024. It serves reduction, so it takes more than Rust: any item may stand in any body, and a statement
// ends where it cannot go on. `<` and `>` are lexed singly, so that generics can nest. A predicate only names an
// open choice, which the parse settles.
grammar Rust;

crate : (innerAttribute | item)* EOF ;

innerAttribute : '#' '!' '[' tree* ']' ;
attribute : '#' '[' tree* ']' ;
tree : '(' tree* ')' | '[' tree* ']' | '{' tree* '}' | ~('(' | ')' | '[' | ']' | '{' | '}') ;

item : attribute* (definition | valuePath bang macroArguments ';'? | constBlock) ;
constBlock : 'const' block ;
definition
    : visibility? qualifier* (
        ('extern' String?)? 'fn' definedName generics? parameters ('->' type)? whereClause? (body | ';')
        | record
        | namespace
        | 'type' declaredName generics? (':' bounds?)? whereClause? ('=' (type | Lifetime) sum? whereClause?)? ';'
        | 'use' useTree ';'
        | ('macro_rules' '!' | 'macro') (definedName | 'dyn') macroArguments+ ';'?
        | ('type'? 'const' | 'static' 'mut'?) (definedName | '_') generics? (':' type ('=' expression)? | '=' expression) whereClause? ';'
        | 'extern' ('crate' segmentName ('as' (declaredName | '_'))? ';' | String? items)
    )
    ;
record
    : ('struct' | 'union') definedName generics? (tupleFields? whereClause? ';' | whereClause? fields)
    | restriction? 'trait' declaredName generics? (':' bounds?)? whereClause? (items | '=' bounds? whereClause? ';')
    | 'impl' generics? 'const'? '!'? (selfType | type sum? 'for' (selfType | '..')) whereClause? items
    ;
selfType : type sum? ;
namespace
    : 'mod' definedName (items | ';')
    | 'enum' declaredName generics? whereClause? '{' (variant (',' variant)* ','?)? '}'
    ;
// The name stands for `safe` and for what else is a keyword only here.
qualifier : 'const' | 'async' | 'unsafe' | 'default' | 'auto' | 'gen' | Identifier ;
restriction : ('impl' | 'mut') '(' ('crate' | 'self' | 'super' | 'in' valuePath) ')' 'const'? 'unsafe'? 'auto'? ;
visibility : 'pub' ('(' ('crate' | 'self' | 'super' | 'in' valuePath) ')')? ;
items : '{' (innerAttribute | item)* '}' ;
useTree : '::'? (segmentName '::')* (declaredName | segmentName ('as' (declaredName | '_'))? | '*' | '{' (useTree (',' useTree)* ','?)? '}') ;
fields : '{' (field (',' field)* ','?)? '}' ;
field : attribute* visibility? 'unsafe'? restriction? (definedName | unnamedField) ':' type ('=' expression)? ;
unnamedField : '_' ;
tupleFields : '(' (tupleField (',' tupleField)* ','?)? ')' ;
tupleField : attribute* (visibility restriction? type | 'pub' type | restriction? type) ;
variant : attribute* visibility? declaredName (fields | tupleFields)? ('=' expression)? ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : attribute* (('&' Lifetime?)? 'mut'? 'self' (':' type)? | (declaredName | pattern) ':' (type | '...')) | unnamedParameter ;
unnamedParameter : attribute* (type | '...') ;
definedName : declaredName | softKeyword ;
declaredName : identifier ;
// In a pattern, a name with a capital is by custom a constant or a variant, and defines nothing.
variableName : Identifier ;
identifier : Identifier | Capitalized ;
softKeyword : 'macro_rules' | 'default' | 'union' | 'auto' | 'gen' | 'try' ;

generics : '<' (generic (',' generic)* ','?)? '>' ;
generic : attribute* ((Lifetime | declaredName) (':' bounds?)? | 'const' declaredName ':' type) ('=' genericValue)? ;
whereClause : 'where' (predicate (',' predicate)* ','?)? ;
predicate : attribute* (Lifetime | type) (':' bounds? | ('=' | '==') type) ;
bounds : bound ('+' bound)* '+'? ;
// The rest of a trait object without `dyn`.
sum : '+' bounds? ;
boundModifier : '~' 'const' | 'const' | 'async' | '[' 'const' ']' | '?' | '!' | 'for' generics ;
bound : Lifetime | boundModifier* typePath | 'use' genericArguments | '(' bound ')' ;
genericArguments : '<' (genericArgument (',' genericArgument)* ','?)? '>' ;
genericArgument : genericValue ('=' genericValue | ':' bounds?)? ;
genericValue : (type | Lifetime) sum? | '-'? literal | 'const'? block ;
type
    : typePath (bang macroArguments)?
    | ('&' | '&&') Lifetime? (Identifier ('const' | 'mut') | 'mut')? type
    | '*' ('const' | 'mut') type
    | '(' (type sum? (',' type)* ','?)? ')'
    | '[' type (';' expression)? ']'
    | ('impl' | 'dyn' '*'?) bounds
    | ('for' | 'unsafe') generics type
    | ('unsafe' | 'const' | 'async')* ('extern' String?)? 'fn' '(' (typeParameter (',' typeParameter)* ','?)? ')' ('->' type)?
    | '!'
    | '_'
    ;
typeParameter : attribute* ((identifier | softKeyword | '_') ':')? (type | '...') ;
typePath : (qualifiedSelf? '::')? typeSegment ('::' typeSegment)* ;
typeSegment : segmentName ('::'? genericArguments | '::'? '(' (type (',' type)* ','? | '..')? ')' ('->' type)?)? ;
valuePath : (qualifiedSelf? '::')? segmentName ('::' (segmentName | genericArguments))* ;
// `builtin # name(...)` takes tokens as a macro does.
bang : '!' | '#' Identifier ;
qualifiedSelf : '<' type sum? ('as' type)? '>' ;
segmentName : identifier | softKeyword | 'self' | 'Self' | 'super' | 'crate' ;

patterns : '|'? pattern ('|' pattern)* ;
pattern
    : ('mut'? 'ref' 'mut'? | 'mut') definedName ('@' pattern)?
    | (variableName | softKeyword) ('@' pattern)?
    | declaredName '@' pattern
    | valuePath ('(' patternList? ')' | '{' (fieldPattern (',' fieldPattern)* ','?)? '}' | bang macroArguments | range)?
    | '-'? literal '.'? range?
    | range
    | ('&' | '&&' | 'box') 'mut'? pattern
    | '(' patternList? ')'
    | '[' patternList? ']'
    | 'const' block range?
    | '!'
    | '_'
    ;
range : ('..' | '..=' | '...') ('-'? literal '.'? | valuePath | 'const' block)? ;
patternList : patterns (',' patterns)* (',' | 'if' expression)? ;
fieldPattern : attribute* ((identifier | softKeyword | Number) ':')? patterns ;

block : '{' statement* '}' ;
body : '{' statement* '}' ;
statement
    : innerAttribute
    | attribute* (
        'super'? 'let' patterns (':' type)? ('=' expression ('else' block)?)? ';'
        | blockLike
        | definition
        | expression ';'?
    )
    | ';'
    ;
blockLike
    : (Lifetime ':')? (block | 'loop' block | loopWithHeader)
    | ('unsafe' | 'const' | 'try' | ('async' 'gen'? | 'gen') ('move' | 'use')?) block
    | ifExpression
    | 'match' header '{' innerAttribute* arm* '}'
    ;
loopWithHeader : 'while' header block | 'for' 'await'? patterns 'in' header block ;
arms : '{' arm* '}' ;
ifExpression : 'if' header block ('else' (ifExpression | block))? ;
arm : attribute* (patterns guard? '=>' (blockLike | expression) | neverArm) ','? ;
neverArm : '!' | '(' '!' ')' | valuePath '(' '!' ')' ;
guard : 'if' expression ;

expression
    : operand
    | valuePath (structFields | bang macroArguments)?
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
    | ('..' | '..=' | 'return' | 'yield' | 'become' | 'do' Identifier | 'break' Lifetime?) expression?
    ;
// An expression before a block, where a brace after a path starts no struct literal.
header
    : operand
    | valuePath (bang macroArguments)?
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
    | <assoc = right> header assignment header
    | ('..' | '..=' | 'return' | 'yield' | 'break' Lifetime?) rangeEnd?
    ;
// Any operand but a bare block.
rangeEnd
    : prefix* (valuePath (bang macroArguments)? | literal | arguments | array | 'unsafe' block | ifExpression | 'match' header arms)
      postfix* (('+' | '-' | '*' | '/' | '%' | '<' '<' | '>' '>' | '&' | '^' | '|') rangeEnd | 'as' type)*
    ;
assignment : '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' ;
prefix : '-' | '!' | '*' | ('&' | '&&') (Identifier ('const' | 'mut') | 'mut')? | 'box' | attribute ;
postfix : arguments | '[' expression ']' | '.' (segmentName ('::' genericArguments)? arguments? | Number | 'await' | 'use' | 'yield' | 'match' arms) | loneDot | '?' ;
loneDot : '.' ;
arguments : '(' (expression (',' expression)* ','?)? ')' ;
array : '[' (expression (',' expression)* (',' | ';' expression)?)? ']' ;
operand
    : literal
    | arguments
    | array
    | blockLike
    | closure
    | 'continue' Lifetime?
    | '_'
    ;
closure
    : ('for' generics)? 'const'? 'static'? 'async'? 'gen'? ('move' | 'use')?
      ('||' | '|' (closureParameter (',' closureParameter)* ','?)? '|') ('->' type)? expression
    ;
// A macro may take any tokens. Its commas and semicolons are likely to part whole arguments.
macroArguments : '(' macroList? ')' | '[' macroList? ']' | '{' macroList? '}' ;
macroList : macroArgument (separator macroArgument)* (separator macroList?)? | separator macroList? ;
separator : ',' | ';' ;
macroArgument : (macroArguments | ~('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';'))+ ;
closureParameter : attribute* pattern (':' type)? ;
structFields : '{' (fieldValue (',' fieldValue)* ','?)? '}' ;
fieldValue : attribute* ((identifier | softKeyword | Number) ':')? expression ;
literal : Number | Character | String | 'true' | 'false' ;

GreaterEqual : '>=' { closesNoGenerics }? ;
ShiftRightAssign : '>>=' { closesNoGenerics }? ;
Capitalized : [A-Z] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
Identifier : 'r#'? Word ;
Lifetime : '\'' 'r#'? Word ;
Number : [0-9] ([0-9a-zA-Z_] | [0-9] [eE] [+-] [0-9])* ('.' [0-9] ([0-9a-zA-Z_] | [eE] [+-])*)? | [0-9] [eE] [+-] [0-9a-z_]+ ;
Character : 'b'? '\'' (~['\\\n] | '\\' . ~['\n]*) '\'' ;
String : [bc]? ('"' (~["\\] | '\\' .)* '"' | 'r' Raw) ;
Comment : (BlockComment | '//' ~[\r\n]* | '#!' ' '* '/' ~[/*] ~[\r\n]*) -> channel(HIDDEN) ;
Frontmatter : { startsFile }? '---' [ a-z]* '\n' (~'-' | '-' ~'-')* '---' -> channel(HIDDEN) ;
Dollar : '$' ;
Space : [ \t\r\n\f\u000B\u0085\u200E\u200F\u2028\u2029]+ -> skip ;

fragment Word : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;
fragment Raw : '"' ~'"'* '"' | '#"' .*? '"#' | '##"' .*? '"##' | '###' '#'* '"' .*? '"###' '#'* ;
fragment BlockComment : '/*' (BlockComment | .)*? '*/' ;
