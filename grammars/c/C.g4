// C17, with K&R definitions and the GNU extensions. It serves reduction, so it takes more than C:
// any name may be a type, and directives are hidden like comments, wherever they stand.
grammar C;

translationUnit : external* EOF ;

external
    : declaration
    | staticAssertion
    | asm ';'
    | 'extern' String ('{' external* '}')?
    | macro
    | block
    ;
// In a file that is not preprocessed, a macro may stand for a declaration, a specifier or an attribute.
macro : Identifier macroArguments? ;
macroArguments : '(' balanced* ')' ;

// A function definition is a declaration with a body, so that the two share their beginning.
declaration : specifiers? (initDeclarator (',' initDeclarator)*)? ending ;
ending : ';' | block | oldParameter+ block ;
oldParameter : 'register'? ('const' | 'volatile')* type oldDeclarator (',' oldDeclarator)* ';' ;
oldDeclarator : pointer* (declaredName ('[' expression? ']')* | '(' declarator ')' declaratorSuffix*) ;
localDeclaration : specifiers (initDeclarator (',' initDeclarator)*)? (';' | block) ;
staticAssertion : '_Static_assert' '(' expression (',' strings)? ')' ';' ;

// A name is a type only where no type keyword came before it.
specifiers
    : qualifier+ type?
    | type
    ;
type
    : (typeKeyword | record | enumeration | typeOf) (qualifier | typeKeyword)*
    | Identifier qualifier* ((typeKeyword | record | enumeration) (qualifier | typeKeyword)*)?
    ;
typeKeyword
    : 'void' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double' | 'signed' | 'unsigned' | '_Bool'
    | '_Complex' | '__complex__' | '__signed__' | '__signed' | '__int128' | '__auto_type'
    ;
qualifier
    : 'typedef' | 'extern' | 'static' | 'auto' | 'register' | 'inline' | 'const' | 'volatile' | 'restrict'
    | '_Noreturn' | '_Thread_local' | '_Atomic' | '__thread' | '__inline' | '__inline__' | '__const'
    | '__const__' | '__volatile' | '__volatile__' | '__restrict' | '__restrict__' | '__extension__'
    | '__label__'
    | ('_Alignas' | '__declspec') '(' balanced* ')'
    | attribute
    ;
typeOf : ('typeof' | '__typeof' | '__typeof__' | '_Atomic') '(' argument ')' ;
attribute
    : ('__attribute__' | '__attribute') '(' '(' (attributeItem (',' attributeItem)*)? ')' ')'
    | '[' '[' balanced* ']' ']'
    ;
attributeItem : (Identifier | qualifier) ('(' (argument (',' argument)*)? ')')? ;
balanced : '(' balanced* ')' | '[' balanced* ']' | '{' balanced* '}' | ~('(' | ')' | '[' | ']' | '{' | '}') ;

record : ('struct' | 'union') attribute* (declaredName members | Identifier | members) ;
members : '{' member* '}' ;
member : specifiers (field (',' field)*)? ';' | staticAssertion | ';' | macro ;
field : (declarator (':' expression)? | ':' expression) (attribute | macro)* ;
enumeration : 'enum' attribute* (declaredName enumerators | Identifier | enumerators) ;
enumerators : '{' (enumerator (',' enumerator)* ','?)? '}' ;
enumerator : declaredName macroArguments? (attribute | macro)* ('=' expression)? ;

initDeclarator : attribute* declarator (asm | attribute | macro)* ('=' initializer)? ;
declarator : pointer* (declaredName | Identifier afterMacro | '(' declarator ')') declaratorSuffix* ;
afterMacro : declaredName | Identifier afterMacro ;
declaredName : Identifier ;
pointer : Identifier? '*' qualifier* ;
declaratorSuffix : array | '(' (looseParameter (',' looseParameter)*)? ')' ;
array : '[' qualifier* (expression | '*')? ']' ;
// After a name the brackets may be a macro's. In a type they may not, or every call would look like a type.
looseParameter : parameter (macro | pointer)* | (Number | String | macroArguments)+ ;
typeSuffix : array | '(' (parameter (',' parameter)*)? ')' ;
parameter : specifiers parameterDeclarator attribute* | '...' ;
parameterDeclarator : pointer* (declaredName | '(' parameterDeclarator ')')? typeSuffix* ;
typeName : specifiers abstractDeclarator ;
abstractDeclarator : pointer* ('(' pointer abstractDeclarator ')')? typeSuffix* ;

initializer : expression | initializers ;
initializers : '{' (designated (',' designated)* ','?)? '}' ;
designated : (designator+ '='? | Identifier ':')? initializer ;
designator : '[' expression ('...' expression)? ']' | '.' Identifier ;

block : '{' blockItem* '}' ;
blockItem : statement | localDeclaration | staticAssertion ;
statement
    : label (statement | localDeclaration)?
    | 'if' '(' expressions ')' statement ('else' statement)?
    | 'switch' '(' expressions ')' statement
    | 'while' '(' expressions ')' statement
    | 'do' statement 'while' '(' expressions ')' ';'
    | 'for' '(' (expressions? ';' | localDeclaration) expressions? ';' expressions? ')' statement
    | 'goto' expression ';'
    | 'continue' ';'
    | 'break' ';'
    | 'return' expressions? ';'
    | asm ';'
    | expressions? (';' | block)  // a macro may head a loop
    ;
label : (declaredName | 'case' expression ('...' expression)? | 'default') ':' ;
asm : ('asm' | '__asm' | '__asm__') (qualifier | 'goto')* '(' balanced* ')' ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | ('sizeof' | '_Alignof' | '__alignof' | '__alignof__') '(' typeName ')'
    | prefix expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>') expression
    | expression ('<' | '>' | '<=' | '>=') expression
    | expression ('==' | '!=') expression
    | expression '&' expression
    | expression '^' expression
    | expression '|' expression
    | expression '&&' expression
    | expression '||' expression
    | <assoc = right> expression '?' expressions? ':' expression
    | <assoc = right> expression assignment expression
    ;
assignment : '=' | '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '&=' | '^=' | '|=' ;
prefix
    : '++' | '--' | '&' | '*' | '+' | '-' | '~' | '!' | '&&' | 'sizeof' | '_Alignof' | '__alignof' | '__alignof__'
    | '__extension__' | '__real__' | '__imag__'
    | '(' typeName ')'
    ;
postfix
    : '[' expressions ']'
    | '(' (argument (',' argument)*)? ')'
    | ('.' | '->') Identifier
    | '++'
    | '--'
    ;
// Builtins and macros take types too.
argument : expression | typeName | Identifier Identifier postfix* ;
primary
    : Identifier
    | Number
    | Character
    | strings
    | '(' typeName ')' initializers
    | '(' (expressions | block) ')'
    | '_Generic' '(' expression (',' (typeName | 'default') ':' expression)+ ')'
    ;
// A name among strings is a macro such as PRIu64.
strings : Identifier? String (String | Identifier)* ;

Identifier : Letter (Letter | [0-9])* ;
Number : '.'? [0-9] (Letter | [0-9.] | [eEpP] [+-])* ;
Character : Encoding? '\'' (~['\\\n] | '\\' .)+ '\'' ;
String : Encoding? '"' (~["\\\n] | '\\' .)* '"' ;
Directive : '#' (~[\\\n/"] | '\\' '\r'? . | BlockComment | String | '/' | '"')* -> channel(HIDDEN) ;
Pragma : '_Pragma' [ \t]* '(' [ \t]* String [ \t]* ')' -> channel(HIDDEN) ;
Comment : (BlockComment | '//' (~[\\\n] | '\\' .)*) -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B]+ -> skip ;

fragment BlockComment : '/*' (~'*' | '*'+ ~[*/])* '*'+ '/' ;
fragment Letter : [a-zA-Z_$\u0080-\u{10FFFF}] | '\\' [uU] ;
fragment Encoding : 'L' | 'u' | 'U' | 'u8' ;
