// Java 25. It serves reduction, so it takes more than Java: any member may stand in any body.
// The angles hook finds the brackets of generics.
grammar Java;

tokens { OpenAngle, CloseAngle }

// From its first method or field on, a file is the body of a class without a name.
compilationUnit : topLevel* (modifier* (methodOrField | block) member*)? EOF ;

topLevel
    : modifier* (typeDeclaration | 'package' name ';' | 'open'? 'module' name '{' directive* '}')
    | 'import' ('static' | 'module')? ((word '.')+ (definedName | '*') | definedName) ';'
    | ';'
    ;
member : modifier* (typeDeclaration | methodOrField | block) | ';' ;
methodOrField : typeParameters? annotation* type (method | variables ';' | parameters throwsClause? body | block) ;
directive : (word | '.' | ',' | 'static')+ ';' ;
modifier
    : annotation | 'public' | 'protected' | 'private' | 'static' | 'abstract' | 'final' | 'native' | 'synchronized'
    | 'transient' | 'volatile' | 'strictfp' | 'default' | 'sealed' | 'non-sealed'
    ;
annotation : '@' name ('(' (element (',' element)*)? ')')? ;
element : (word '=')? initializer ;
typeDeclaration
    : ('class' | '@'? 'interface') declaredName typeParameters? supertypes* members
    | 'record' declaredName typeParameters? parameters supertypes* members
    | 'enum' declaredName supertypes* '{' (constant (',' constant)*)? ','? (';' member*)? '}'
    ;
supertypes : ('extends' | 'implements' | 'permits') type (',' type)* ;
members : '{' member* '}' ;
constant : annotation* declaredName arguments? members? ;
method : definedName parameters dimension* throwsClause? (body | ('default' initializer)? ';') ;
body : '{' statement* '}' ;
throwsClause : 'throws' type (',' type)* ;
parameters : '(' (parameter (',' parameter)*)? ')' ;
parameter : localModifier* type ('|' type)* (annotation* '...')? (definedName | (Identifier '.')* 'this') dimension* ;
localModifier : annotation | 'final' ;
variables : variable (',' variable)* ;
variable : declarator ('=' initializer)? ;
declarator : definedName dimension* ;
initializer : expression | annotation | initializers ;
initializers : '{' (initializer (',' initializer)*)? ','? '}' ;
definedName : declaredName | softKeyword ;
declaredName : Identifier ;

type : annotation* (primitive | className) dimension* ;
className : typePart ('.' (typePart | 'sealed' | 'permits' | 'when' | 'yield'))* ;
typePart : annotation* (Identifier | 'open' | 'module' | 'record') typeArguments? ;
primitive : 'void' | 'boolean' | 'byte' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double' ;
dimension : annotation* '[' ']' ;
typeArguments : OpenAngle (typeArgument (',' typeArgument)* CloseAngle | CloseAngle) ;
typeArgument : type | annotation* '?' (('extends' | 'super') type)? ;
typeParameters : OpenAngle typeParameter (',' typeParameter)* CloseAngle ;
typeParameter : annotation* declaredName ('extends' type ('&' type)*)? ;
name : word ('.' word)* ;
word : Identifier | softKeyword ;
softKeyword : 'open' | 'module' | 'record' | 'sealed' | 'permits' | 'when' | 'yield' ;

block : '{' statement* '}' ;
statement
    : block
    | 'yield' expression ';'
    | localVariables ';'
    | (localModifier | 'abstract' | 'static' | 'strictfp')* typeDeclaration
    | label statement
    | switchBlock
    | bareValue
    | expression ';'
    | ';'
    | 'if' '(' expression ')' statement ('else' statement)?
    | 'while' '(' expression ')' statement
    | 'do' statement 'while' '(' expression ')' ';'
    | 'for' '(' (localVariables | expressions)? (':' expression | ';' expression? ';' expressions?) ')' statement
    | 'try' (resources block catchClause* finallyClause? | block (catchClause+ finallyClause? | finallyClause))
    | 'synchronized' '(' expression ')' block
    | 'return' expression? ';'
    | 'throw' expression ';'
    | ('break' | 'continue') word? ';'
    | 'assert' expression (':' expression)? ';'
    ;
bareValue : (Identifier | literal) ('.' Identifier)* ';' ;
label : declaredName ':' ;
localVariables : localModifier* type variables ;
catchClause : 'catch' '(' parameter ')' block ;
finallyClause : 'finally' block ;
resources : '(' resource (';' resource)* ';'? ')' ;
resource : localVariables | expression ;
switchBlock : 'switch' '(' expression ')' '{' switchCase* '}' ;
switchCase : ('case' caseLabel (',' caseLabel)* ('when' guard)? | 'default') (':' statement* | '->' statement ';'?) ;
caseLabel : pattern | 'default' | name | guard ;
// An expression that is no lambda, so that it ends before the arrow of its case.
guard
    : prefix* (Identifier | literal | primitive | 'this' | 'super' | '(' expression ')' | creation | switchBlock) postfix*
      (operator guard | 'instanceof' (pattern | type) | '?' expression ':' guard)*
    ;
pattern : localModifier* type (definedName | '(' (component (',' component)*)? ')') ;
component : pattern | declaredName ;
operator : '*' | '/' | '%' | '+' | '-' | '<<' | '<' | '>' '>'* | '<=' | '>=' | '==' | '!=' | '&' | '^' | '|' | '&&' | '||' ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | prefix expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>' '>' '>'?) expression
    | expression ('<' | '>' | '<=' | '>=') expression
    | expression 'instanceof' (pattern | type)
    | expression ('==' | '!=') expression
    | expression ('&' | '^' | '|') expression
    | expression '&&' expression
    | expression '||' expression
    | <assoc = right> expression '?' expression ':' expression
    | <assoc = right> expression assignment expression
    ;
assignment : '=' | '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '>>>=' | '&=' | '^=' | '|=' ;
prefix : '++' | '--' | '+' | '-' | '~' | '!' | '(' type ('&' type)* ')' ;
postfix
    : arguments
    | annotation* '[' expression? ']'
    | '.' (typeArguments? (word | 'super') arguments? | 'class' | 'this' | creation)
    | '::' typeArguments? (word | 'new')
    | typeArguments
    | OpenAngle name arguments? '&' guard CloseAngle expression
    | '++'
    | '--'
    ;
arguments : '(' (argument (',' argument)*)? ')' ;
// In `f(a < b, c > d)` the hook sees type arguments.
argument : expression | name typeArguments expression ;
primary
    : word | literal | primitive | typeArguments? ('this' | 'super')
    | '(' expression ')'
    | creation
    | switchBlock
    | lambda
    ;
lambda : (definedName | '(' (lambdaParameter (',' lambdaParameter)*)? ')') '->' (block | expression) ;
literal : Number | Character | String | 'true' | 'false' | 'null' ;
lambdaParameter : definedName | parameter ;
creation : 'new' typeArguments? (annotation* primitive | className) (arguments members? | (annotation* '[' expression? ']')+ initializers?) ;

Identifier : Letter (Letter | [0-9])* ;
Number : '0' [xX] ([0-9a-fA-F_.] | [pP] [+-]?)+ [lL]? | '.'? [0-9] ([0-9a-zA-Z_.] | [eE] [+-])* ;
Character : '\'' (~['\\\n] | '\\' .)+ '\'' ;
String : '"' (~["\\\n] | '\\' .)* '"' | '"""' ('"'? '"'? (~["\\] | '\\' .))* '"""' ;
Comment : ('/*' (~'*' | '*'+ ~[*/])* '*'+ '/' | '//' ~[\r\n]*) -> channel(HIDDEN) ;
Space : [ \t\r\n\f\u001A]+ -> skip ;

fragment Letter : [a-zA-Z_$\u0080-\u{10FFFF}] | '\\u' ;
