// C23, with K&R definitions and the extensions of GCC and Clang. It serves reduction, so it takes more than C:
// any name may be a type, and directives are hidden, wherever they stand, and parsed by themselves.
grammar C;

translationUnit : external* EOF ;
// What a directive holds, or a branch that cannot follow the one before it.
macroBody : (expressions | typeName | blockItem* unfinished?) EOF ;
unfinished : 'do' statement 'while' '(' expressions ')' | specifiers initDeclarator | 'return' expressions ;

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
oldParameter : 'register'? ('const' | 'volatile')* type oldDeclarator (',' oldDeclarator)* attribute* ';' ;
oldDeclarator : pointer* (declaredName ('[' expression? ']')* | '(' declarator ')' declaratorSuffix*) ;
localDeclaration : specifiers (initDeclarator (',' initDeclarator)*)? (';' | block) ;
staticAssertion : '__extension__'? ('_Static_assert' | 'static_assert') '(' expression (',' strings)? ')' ';' ;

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
    | '__complex' | '_Imaginary' | '_Decimal32' | '_Decimal64' | '_Decimal128' | '_Fract' | '_Accum' | '_Sat'
    | ('_BitInt' | '_ExtInt') '(' expression ')'
    ;
qualifier
    : 'typedef' | 'extern' | 'static' | 'auto' | 'register' | 'inline' | 'const' | 'volatile' | 'restrict'
    | '_Noreturn' | '_Thread_local' | '_Atomic' | '__thread' | '__inline' | '__inline__' | '__const'
    | '__const__' | '__volatile' | '__volatile__' | '__restrict' | '__restrict__' | '__extension__'
    | '__label__' | 'constexpr' | 'thread_local' | '__unaligned' | '_Nonnull' | '_Nullable'
    | ('_Alignas' | 'alignas' | '__declspec') '(' balanced* ')'
    | attribute
    ;
typeOf
    : ('typeof' | '__typeof' | '__typeof__' | 'typeof_unqual' | '__typeof_unqual' | '__typeof_unqual__' | '_Atomic')
      '(' argument (',' argument)* ')'
    ;
attribute
    : ('__attribute__' | '__attribute') '(' '(' (attributeItem (',' attributeItem)*)? ')' ')'
    | '[' '[' balanced* ']' ']'
    ;
attributeItem : (Identifier | qualifier | typeKeyword) ('(' (argument (',' argument)*)? ')')? ;
balanced : '(' balanced* ')' | '[' balanced* ']' | '{' balanced* '}' | ~('(' | ')' | '[' | ']' | '{' | '}') ;

record : ('struct' | 'union') (attribute | '__declspec' macroArguments)* (declaredName members | Identifier | members) ;
members : '{' member* (specifiers field?)? '}' ;
member : specifiers (field (',' field)*)? ';' | staticAssertion | ';' | macro ;
field : (declarator (':' expression)? | ':' expression) (attribute | macro)* ;
enumeration
    : 'enum' attribute* (declaredName enumerators | Identifier | enumerators | declaredName? underlying enumerators?)
    ;
underlying : ':' specifiers ;
enumerators : '{' (enumerator (',' enumerator)* ','?)? '}' ;
enumerator : declaredName macroArguments? (attribute | macro)* ('=' expression)? ;

initDeclarator : attribute* declarator (asm | attribute | macro)* ('=' initializer)? ;
declarator : pointer* (declaredName | Identifier afterMacro | '(' attribute* declarator ')') declaratorSuffix* ;
afterMacro : declaredName | Identifier afterMacro ;
declaredName : Identifier ;
pointer : Identifier? ('*' | '^') qualifier* ;
declaratorSuffix : array | '(' (looseParameter ((',' | ';') looseParameter)*)? ')' | '[' '[' balanced* ']' ']' ;
array : '[' qualifier* (expression | '*')? ']' ;
// After a name the brackets may be a macro's. In a type they may not, or every call would look like a type.
looseParameter : parameter (macro | pointer)* | (Number | String | macroArguments)+ ;
typeSuffix : array | '(' (parameter (',' parameter)*)? ')' | '[' '[' balanced* ']' ']' ;
parameter : specifiers parameterDeclarator attribute* | '...' ;
parameterDeclarator : pointer* (declaredName | '(' attribute* parameterDeclarator ')')? typeSuffix* ;
typeName : specifiers (abstractDeclarator | Identifier) ;
abstractDeclarator : pointer* ('(' attribute* pointer abstractDeclarator ')')? typeSuffix* ;

initializer : expression | initializers ;
initializers : '{' (designated (',' designated)* ','?)? '}' ;
designated : (designator+ '='? | Identifier ':')? initializer ;
designator : '[' expression ('...' expression)? ']' | '.' Identifier ;

block : '{' blockItem* '}' ;
blockItem : variables | statement | localDeclaration | staticAssertion | unusualStatement ;
// These come first, so that `T *p = q;` is no product. The other declarations come last, so that `f(x);` is a call.
variables : specifiers variable (',' variable)* ';' ;
variable : plainDeclarator ('=' initializer)? ;
plainDeclarator : pointer* declaredName array* ;
unusualStatement : attribute+ statement | bareMacro ;
bareMacro : macro ;
statement
    : label (statement | localDeclaration)?
    | 'if' '(' condition ')' (statement | unusualStatement) ('else' (statement | unusualStatement))?
    | 'switch' '(' condition ')' statement
    | 'while' '(' expressions ')' (statement | unusualStatement)
    | 'do' (statement | unusualStatement) 'while' '(' expressions ')' ';'
    | 'for' '(' (expressions? ';' | localDeclaration | staticAssertion) expressions? ';' expressions? ')'
      (statement | unusualStatement)
    | 'goto' expression ';'
    | 'continue' Identifier? ';'
    | 'break' Identifier? ';'
    | 'return' expressions? ';'
    | asm ';'
    | '__asm' '{' balanced* '}'
    | expressions? (';' | block)  // a macro may head a loop
    ;
condition : expressions | localDeclaration expressions | specifiers declarator '=' initializer ;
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
    | '__extension__' | '__real__' | '__imag__' | '__real' | '__imag'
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
    | '_Generic' '(' argument (',' (typeName | 'default') ':' expression)+ ')'
    | '^' (typeName | typeSuffix)? block
    ;
// A name among strings is a macro such as PRIu64.
strings : Identifier? String (String | Identifier)* ;

// Digraphs are other spellings of the brackets.
OpenSquare : '[' ;
CloseSquare : ']' ;
OpenBrace : '{' ;
CloseBrace : '}' ;
OpenSquareDigraph : '<:' -> type(OpenSquare) ;
CloseSquareDigraph : ':>' -> type(CloseSquare) ;
OpenBraceDigraph : '<%' -> type(OpenBrace) ;
CloseBraceDigraph : '%>' -> type(CloseBrace) ;

Identifier : Letter (Letter | [0-9])* ;
Number : '.'? [0-9] (Letter | [0-9.] | [eEpP] [+-] | '\'' [0-9a-zA-Z])* ;
Character : Encoding? '\'' (~['\\\n] | '\\' .)+ '\'' ;
String : Encoding? ('"' (~["\\\n] | '\\' .)* '"' | 'R"(' .*? ')"') ;
Directive : ('#' | '%:') (~[\\\n/"] | '\\' '\r'? . | BlockComment | String | '/' | '"')* -> channel(HIDDEN) ;
Pragma : '_Pragma' [ \t]* '(' [ \t]* String [ \t]* ')' -> channel(HIDDEN) ;
Comment : (BlockComment | '//' (~[\\\n] | '\\' .)*) -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B]+ -> skip ;

fragment BlockComment : '/*' (~'*' | '*'+ ~[*/])* '*'+ '/' ;
fragment Letter : [a-zA-Z_$\u0080-\u{10FFFF}] | '\\' [uU] | '\\' [uN] '{' ~[}\n]* '}' ;
fragment Encoding : 'L' | 'u' | 'U' | 'u8' ;
