// C++23 with the GNU extensions. It serves reduction, so it takes more than C++: any name may be a type,
// and directives are hidden, and parsed by themselves. The angles hook finds the brackets of templates.
grammar Cpp;

tokens { OpenAngle, CloseAngle }

translationUnit : declaration* EOF ;
// What a directive holds, or a branch that cannot follow the one before it.
macroBody : (expressions | typeId | statement* unfinished? | declaration+) EOF ;
unfinished : 'do' statement 'while' '(' expressions ')' | variables | 'return' expressions ;

declaration
    : templateHead declaration
    | 'extern'? 'template' declaration
    | classKey declaredName ';'
    | classKey Identifier declaredName classBody ';'
    | deductionGuide
    | specifiers (initDeclarator (',' initDeclarator)*)? ending
    | namespace
    | linkage
    | ('extern' String | 'export') declaration
    | 'concept' declaredName attribute* '=' expression ';'
    | 'concept' 'bool' initDeclarator ending
    | ('public' | 'protected' | 'private') ':'
    | '__extension__' declaration
    | anywhereDeclaration
    | ';'
    | bindings ';'
    | module
    | attribute+ anywhereDeclaration
    | qualifier+ bareMacro declaration
    | bareMacro
    ;
// `module` and `import` are no keywords. With a plain name they look like a variable, and parse as one.
module : Identifier (Identifier ('.' Identifier)+ partition? | Identifier? partition | String | header) attribute* ';' ;
partition : ':' ('private' | Identifier ('.' Identifier)*) ;
header : OpenAngle ~CloseAngle+ CloseAngle ;
// In a file that is not preprocessed, a macro may stand for a declaration, a statement or a specifier.
bareMacro : macro ;
macro : Identifier ('(' balanced* ')')? ;
anywhereDeclaration
    : 'using' declaredName attribute* '=' typeId ';'
    | 'using' ('namespace' name | ('enum' | 'typename')? importedName) '...'? (',' 'typename'? name '...'?)* attribute* ';'
    | 'namespace' declaredName '=' name ';'
    | ('static_assert' | '_Static_assert') '(' expression (',' expression)? ')' ';'
    | asm ';'
    ;
importedName : name ;
// It adds to the definition of its class, and so goes with that.
deductionGuide : 'explicit'? declaredName parameters '->' typeId ';' ;
linkage : ('extern' String | 'export') declarations ;
declarations : '{' declaration* '}' ;
namespace
    : 'inline'? 'namespace' attribute* (declaredName ('::' 'inline'? declaredName)*)? (attribute | macro)* declarations
    ;
ending : ';' | block | 'try' memberInitializers? block handler+ ;
asm : ('asm' | '__asm' | '__asm__') (cv | 'inline' | 'goto')* '(' balanced* ')' ;

templateHead : 'template' OpenAngle (templateParameter (',' templateParameter)*)? CloseAngle requiresClause? ;
templateParameter : typeParameter | specifiers parameterDeclarator ('=' templateArgument)? | specifiers parameters ;
typeParameter : templateHead? ('class' | 'typename') '...'? declaredName? ('=' typeId | bareMacro)? ;
templateArguments : OpenAngle (templateArgument (',' templateArgument)*)? CloseAngle ;
templateArgument : (typeId | initializer) '...'? ;
requiresClause : 'requires' constraint (('&&' | '||' | 'and' | 'or') constraint)* ;
constraint : '!' constraint | name arguments? | '(' expressions ')' | requirements | 'true' | 'false' ;
requirements : 'requires' parameters? '{' requirement* '}' ;
requirement : ('{' expressions '}' 'noexcept'? ('->' name)? | 'requires' expression | 'typename' name | expressions) ';' ;

name : '::' 'template'? relativeName | relativeName ;
relativeName : namePart ('::' namePart)* ('::' ('template' | '~') namePart ('::' namePart)*)* ;
namePart
    : (Identifier | 'final' | 'override') (templateArguments | '...' '[' expression ']')?
    | operatorName templateArguments?
    | ('decltype' | '__decltype') '(' (expressions | 'auto') ')'
    ;
laterPart : 'template'? '~'? namePart ;
declaredName : Identifier ;
operatorName
    : 'operator' (
        ('new' | 'delete') ('[' ']')? | String+ Identifier? | assignment | '>' '>'?
        | ('(' ')' | '[' ']') ('<' (operand (',' operand)*)? '>')?  // the hook pairs no angles after a bracket
        | '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' | '~' | '!' | '<' | '<<' | '==' | '!=' | '<=' | '>='
        | '<=>' | '&&' | '||' | '++' | '--' | ',' | '->' | '->*' | 'co_await' | specifiers typePointer*
        | 'and' | 'or' | 'not' | 'not_eq' | 'xor' | 'bitand' | 'bitor' | 'compl'
    )
    ;
operand : (typeId | prefix* primary) '...'? ;

// A name is a type only where no type keyword came before it. A constructor's name counts as its type.
specifiers : qualifier+ type? | type ;
type
    : (typeKeyword | record | enumeration | typeOf) (qualifier | typeKeyword)*
    | ('typename' name | name | '~' name) (qualifier | typeKeyword)*
    ;
typeKeyword
    : 'void' | 'bool' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double' | 'signed' | 'unsigned' | 'auto'
    | 'wchar_t' | 'char8_t' | 'char16_t' | 'char32_t' | '_Complex' | '__complex__' | '__signed__' | '__int128'
    | '__signed' | '__complex' | '_Atomic' typeKeyword | ('_BitInt' | '_ExtInt') '(' expression ')'
    ;
qualifier
    : cv | attribute | 'typedef' | 'extern' | 'static' | 'register' | 'inline' | 'mutable' | 'friend' | 'virtual'
    | 'constexpr' | 'consteval' | 'constinit' | 'thread_local' | '__thread' | '__inline' | '__inline__'
    | '_Thread_local' | '_Noreturn'
    | 'explicit' ('(' expression ')')?
    ;
cv
    : 'const' | 'volatile' | '__const' | '__volatile' | '__volatile__' | '__restrict' | '__restrict__'
    | '__const__' | '__unaligned' | '_Nonnull' | '_Nullable'
    ;
typeOf
    : ('typeof' | '__typeof' | '__typeof__' | '__underlying_type' | '_Atomic')
      '(' templateArgument (',' templateArgument)* ')'
    ;
attribute
    : ('__attribute__' | '__attribute' | '__declspec' | 'alignas' | '_Alignas') '(' balanced* ')'
    | '[' '[' balanced* ']' ']'
    | '__cdecl' | '__stdcall' | '__fastcall' | '__thiscall' | '__vectorcall'
    ;
balanced : '(' balanced* ')' | '[' balanced* ']' | '{' balanced* '}' | ~('(' | ')' | '[' | ']' | '{' | '}') ;

classKey : 'class' | 'struct' | 'union' ;
record : classKey attribute* (declaredName classBody | Identifier | compoundName classBody? | classBody) ;
compoundName : Identifier templateArguments ('::' laterPart)* | Identifier? ('::' laterPart)+ ;
classBody : ('final' | '__final')? (':' base (',' base)*)? declarations ;
base : (attribute | 'virtual' | 'public' | 'protected' | 'private')* name '...'? ;
enumeration : 'enum' classKey? attribute* (declaredName enumBody | Identifier | compoundName enumBody? | enumBody) ;
enumBody : ':' specifiers enumerators? | enumerators ;
enumerators : '{' (enumerator (',' enumerator)* ','?)? '}' ;
enumerator : declaredName (attribute | macro)* ('=' expression)? ;

// After a macro, the first of two declarators is the type.
initDeclarator
    : attribute* ('::'? declarator declarator? width? | function | pointer* '(' name ')' function | width) ('=' definition)?
    ;
width : ':' expression attribute* braces? ;
definition : initializer | 'default' | 'delete' ('(' strings ')')? ;
declarator
    : pointer* (
        declaratorName ('::' '*' cv* declarator | (array | attribute | asm)* (function | braces)?)
        | '(' pointer declarator ')' (array+ attribute* braces? | function)
        | '(' attribute+ declarator ')' (array+ attribute* | function)?
        | '(' declaredName (array+ ')' array* | ')' array+)
        | '(' attribute* name '::' pointer declarator ')' (array+ attribute* | function)?
    )
    ;
declaratorName : declaredName | relativeName ;
pointer : ('*' | '&' | '&&' | '^') (cv | attribute)* ;
// `<:` is two tokens, since `<::` must be.
array : '[' (expression | '*')? ']' | '<' ':' expression? ':>' ;
function : parameters trailer* memberInitializers? ;
// A name here is a macro.
trailer
    : cv | attribute | asm | requiresClause | '&' | '&&' | 'override' | 'final' | '__final' | 'mutable' | 'constexpr'
    | 'consteval' | 'static' | 'noexcept' ('(' expression ')')? | 'throw' arguments | '->' typeId
    | Identifier arguments?
    ;
memberInitializers : ':' memberInitializer (',' memberInitializer)* ;
memberInitializer : name (arguments | braces) '...'? ;
// The brackets after a name hold parameters, or the arguments of a constructor.
parameters : '(' (parameterOrValue (',' parameterOrValue)*)? ')' ;
parameterOrValue : parameter | initializer '...'? ;
parameter : 'this'? specifiers parameterDeclarator bareMacro? ('=' initializer)? ;
parameterDeclarator
    : typePointer* '...'? (declaredName attribute* (array+ | function)? | nested | array+ | unnamedSuffix)?
      attribute* '...'?
    ;
unnamedSuffix : parameters trailer+ | '(' pointer+ ')' ;
typePointer : pointer | memberPointer ;
memberPointer : ((Identifier templateArguments? '::')+ | '::') '*' cv* ;
nested
    : '(' attribute* pointer innerDeclarator ')' (array+ | function)
    | '(' attribute* memberPointer innerDeclarator ')' (array+ | function)?
    ;
innerDeclarator : typePointer* '...'? (declaredName parameters? | nested)? array* ;
typeId : specifiers typePointer* typeSuffix? ;
typeSuffix : nested | array+ | function | '(' pointer+ ')' ;
// Without a bare parameter list, so that no call has to be read to its end to tell it from a type.
plainType : specifiers typePointer* nested? ;

block : '{' statement* '}' ;
statement
    : block
    | attribute statement
    | variables ';'
    | expressions (';' | block)
    | anywhereDeclaration
    | ';'
    | label
    | 'if' ('constexpr' | Identifier)? '(' conditions ')' statement ('else' statement)?
    | 'if' ('!' | 'not')? 'consteval' block ('else' statement)?
    | 'switch' '(' conditions ')' statement
    | 'while' '(' condition ')' statement
    | 'do' statement 'while' '(' expressions ')' ';'
    | 'template'? 'for' 'co_await'? '(' (variables | expressions | alias)? (range | ';' loopRest) ')' statement
    | 'try' block handler+
    | 'goto' expression ';'
    | ('continue' | 'break') ';'
    | ('return' | 'co_return') (expressions | braces)? ';'
    | '__extension__' variables ';'
    | '__asm' '{' balanced* '}'
    | bareMacro
    ;
label : (declaredName | 'case' expression ('...' expression)? | 'default') ':' ;
handler : 'catch' parameters block ;
range : ':' initializer ;
loopRest : condition? (range | ';' expressions?) | variables range ;
alias : 'using' declaredName '=' typeId ;
variables : specifiers (variable (',' variable)*)? | bindings ;
variable : attribute* declarator bareMacro? ('=' initializer)? ;
bindings
    : qualifier* 'auto' cv* pointer? '[' '...'? declaredName (',' '...'? declaredName)* ']' attribute*
      ('=' initializer | arguments | braces)?
    ;
conditions : ';'? condition (';' condition)? | (variables | alias) ';' condition ;
condition
    : specifiers (pointer* declaredName attribute* ('=' initializer | braces) | declaredName arguments?)
    | bindings
    | expressions
    ;

initializer : expression | braces ;
braces : '{' (designated (',' designated)* ','?)? '}' ;
designated : ('.' Identifier '='? | Identifier ':')? initializer '...'? | designator+ '=' initializer ;
designator : '[' expression ('...' expression)? ']' | '.' Identifier ;
arguments : '(' (argument (',' argument)*)? ')' ;
// Builtins and macros take types too.
argument : (initializer | plainType array*) '...'? ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | prefix expression
    | expression ('.*' | '->*') expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>' '>') expression
    | expression ('<' | '>' | '<=' | '>=' | '<=>') expression
    | expression templateArguments expression  // `a < b, c > d`, which the hook takes for brackets
    | expression ('==' | '!=' | 'not_eq') expression
    | expression ('&' | '^' | '|' | 'bitand' | 'xor' | 'bitor') expression
    | expression ('&&' | 'and') expression
    | expression ('||' | 'or') expression
    | <assoc = right> expression '?' expressions? ':' expression
    | <assoc = right> expression assignment expression
    | expression assignment braces
    ;
assignment
    : '=' | '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '&=' | '^=' | '|=' | 'and_eq' | 'or_eq' | 'xor_eq'
    ;
prefix
    : '++' | '--' | '&' | '*' | '+' | '-' | '~' | '!' | 'not' | 'compl' | 'co_await' | 'co_yield'
    | '__extension__' | '__real__' | '__imag__' | '__real' | '__imag' | '&&'
    | '::'? 'delete' ('[' ']')?
    | '(' plainType ')'
    ;
postfix
    : '[' (initializer '...'? (',' initializer '...'?)*)? ']'
    | '<' ':' expressions ':>'
    | arguments
    | ('.' | '->') '::'? laterPart ('::' laterPart)* arguments?
    | '++'
    | '--'
    ;
primary
    : name braces?
    | Number | Character | strings | 'true' | 'false' | 'nullptr' | 'this' | '...'
    | '(' plainType array* ')' braces
    | '(' (expressions | block) ')'
    | (typeKeyword | typeOf | 'typename' name) (arguments | braces)
    | ('static_cast' | 'dynamic_cast' | 'const_cast' | 'reinterpret_cast') OpenAngle typeId CloseAngle '(' expressions ')'
    | ('sizeof' | 'alignof' | '__alignof' | '__alignof__' | 'typeid') '...'?
      ('(' (typeId | expressions) ')' | '*'* (name | strings | 'this') | prefix* primary)
    | 'noexcept' '(' expressions ')'
    | '::'? 'new' arguments? (specifiers typePointer* array*)? (arguments | braces)?
    | 'throw' expression?
    | lambda
    | requirements
    | 'co_yield' braces
    | '^' typeId? parameters? block
    ;
// A name among strings is a macro such as PRIu64.
strings : Identifier? String (String | Identifier)* ;
lambda : '[' (capture (',' capture)*)? ']' lambdaTemplate? attribute* parameters? trailer* block ;
lambdaTemplate : '<' templateParameter (',' templateParameter)* '>' requiresClause? ;
capture : '=' | '&' | '*'? 'this' | '...'? '&'? '...'? Identifier ('=' initializer | arguments | braces | '...')? ;

// Digraphs are other spellings of the brackets.
OpenBrace : '{' ;
CloseBrace : '}' ;
OpenBraceDigraph : '<%' -> type(OpenBrace) ;
CloseBraceDigraph : '%>' -> type(CloseBrace) ;

Identifier : Letter (Letter | [0-9])* ;
Number : '.'? [0-9] (Letter | [0-9.] | [eEpP] [+-] | '\'' [0-9a-zA-Z])* ;
Character : Encoding? '\'' (~['\\\n] | '\\' .)+ '\'' Suffix? ;
String : Encoding? (Quoted | 'R"' Raw '"') Suffix? ;
Directive : ('#' | '%:') (~[\\\n/"] | '\\' '\r'? . | BlockComment | Quoted | '/' | '"')* -> channel(HIDDEN) ;
Pragma : '_Pragma' [ \t]* '(' [ \t]* Quoted [ \t]* ')' -> channel(HIDDEN) ;
Comment : (BlockComment | '//' (~[\\\n] | '\\' .)*) -> channel(HIDDEN) ;
Continuation : '\\' '\r'? '\n' -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u000B]+ -> skip ;

// A lexer rule cannot compare the two delimiters, so any delimiter closes a string that has one.
fragment Raw : '(' .*? ')' | Delimiter '(' .*? ')' Delimiter ;
fragment Delimiter : [a-zA-Z0-9_*+=~!@#$%^&|/-]+ ;
fragment Quoted : '"' (~["\\\n] | '\\' .)* '"' ;
fragment Suffix : [a-z_] [a-zA-Z0-9_]* ;
fragment BlockComment : '/*' (~'*' | '*'+ ~[*/])* '*'+ '/' ;
fragment Letter : [a-zA-Z_$\u0080-\u{10FFFF}] | '\\' [uU] | '\\' [uN] '{' ~[}\n]* '}' ;
fragment Encoding : 'L' | 'u' | 'U' | 'u8' ;
