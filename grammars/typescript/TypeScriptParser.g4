// TypeScript 5.9, with JSX. It serves reduction, so it takes more than TypeScript: classes, interfaces
// and object types have the same members, and every semicolon that ends a statement may be left out.
parser grammar TypeScriptParser;

options { tokenVocab = TypeScriptLexer; }

program : statement* EOF ;

statement
    : block
    | ('export' 'default'?)? decorator* 'export'? Modifier* declaration
    | 'export' ('default' expression | '=' expression | 'as' Namespace name | exports) ';'?
    | 'import' imports ';'?
    | 'if' '(' expressions ')' statement ('else' statement)?
    | 'for' Prefix? '(' loopHead ')' statement
    | ('while' | 'with') '(' expressions ')' statement
    | 'do' statement 'while' '(' expressions ')' ';'?
    | 'switch' '(' expressions ')' '{' caseClause* '}'
    | 'try' block ('catch' parameters? block)? ('finally' block)?
    | Jump (LineEnd | expressions? ';'?)
    | label statement
    | expressions ';'?
    | ';'
    ;
block : '{' statement* '}' ;
body : '{' statement* '}' ;
label : declaredName ':' ;
loopHead : (variables | expressions)? (('in' | 'of') expressions | ';' expressions? ';' expressions?)? ;
caseClause : ('default' | 'case' expressions) ':' statement* ;
imports : ('type'? imported (',' imported)* ('from' source | '=' expression) | source) ;
imported : definedName | '*' 'as' definedName | importList ;
importList : '{' (importedName (',' importedName)* ','?)? '}' ;
importedName : 'type'? (key 'as')? definedName ;
exports : 'type'? (specifiers | '*' ('as' key)?) ('from' source)? | 'import' imports ;
specifiers : '{' (specifier (',' specifier)* ','?)? '}' ;
specifier : 'type'? key ('as' key)? ;
source : String ('with' object)? ;

declaration
    : variables ';'?
    | function ';'?
    | classDefinition
    | interfaceDefinition
    | 'type' definedName typeParameters? '=' type ';'?
    | 'const'? enumeration
    | namespace
    ;
variables : ('var' | 'let' | 'const' | 'using') variable (',' variable)* ;
variable : binding '!'? annotation? ('=' expression)? ;
annotation : ':' type ;
binding
    : definedName
    | '[' ','* (parameter (',' parameter)* (',' parameter?)*)? ']'
    | '{' (boundProperty (',' boundProperty)* ','?)? '}'
    ;
boundProperty : key ':' parameter | '...'? definedName ('=' expression)? ;
function : 'async'? 'function' '*'? definedName? signature body? ;
signature : typeParameters? parameters annotation? ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : decorator* (Modifier | 'readonly')* '...'? (binding | Constant) '?'? annotation? ('=' expression)? ;
classDefinition : 'class' declaredName? typeParameters? ('extends' base)? ('implements' types)? members ;
base : primary postfix* typeArguments? ;
interfaceDefinition : 'interface' definedName typeParameters? ('extends' types)? members ;
enumeration : 'enum' definedName '{' (enumerator (',' enumerator)* ','?)? '}' ;
enumerator : memberName ('=' expression)? ;
namespace : Namespace (definedName ('.' definedName)* | String)? block | Namespace String ';'? ;
decorator : '@' (name | '(' expression ')') ('.' word)* (typeArguments? arguments)? ;

members : '{' member* '}' ;
member
    : decorator* modifier*
      (memberName (('+' | '-')? '?' | '!')? (signature body? | annotation? ('=' expression)?) | signature | block)
      (';' | ',' | LineEnd)?
    | ';'
    ;
modifier : Modifier | ('+' | '-')? 'readonly' | 'async' | '*' ;
memberName : declaredName | key ;
key : word | String | Number | '[' (name (annotation | 'in' type ('as' type)?) | expression) ']' ;

// The angles hook pairs `<` and `>` only where it is sure. A call needs that; a type does not.
typeParameters : (OpenAngle | '<') typeParameter (',' typeParameter)* ','? (CloseAngle | '>') ;
typeParameter : ('const' | 'in' | Modifier)* definedName ('extends' type)? ('=' type)? ;
typeArguments : (OpenAngle | '<') types (CloseAngle | '>') ;
instantiation : OpenAngle types CloseAngle ;
types : type (',' type)* ;
type
    : Modifier? 'new'? typeParameters? parameters '=>' type
    | ('|' | '&')? simpleType (('|' | '&') simpleType)* ('is' type | 'extends' type ('?' type ':' type)?)?
    ;
simpleType : (TypeOperator | 'readonly' | 'typeof')* typeAtom ('[' type? ']')* ;
typeAtom
    : (name | Constant | 'import' arguments) ('.' word)* typeArguments?
    | (String | 'void' | 'const')
    | '-'? Number
    | '(' type ')'
    | '[' (tupleElement (',' tupleElement)* ','?)? ']'
    | members
    | Backquote (TemplateText | Substitution type '}')* TemplateEnd
    ;
tupleElement : '...'? type '?'? annotation? ;

expressions : expression (',' expression)* ;
expression
    : arrow
    | primary
    | expression postfix
    | (Step | Prefix | '+' | '-' | '~' | '!' | 'void' | 'typeof' | '...' | typeArguments) expression
    | expression ('**' | '*' | Quotient) expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>' '>' '>'?) expression
    | expression ('as' | 'satisfies') type
    | expression ('<' | '>' '='? | Comparison | 'instanceof' | 'in') expression
    | expression ('&' | '^' | '|') expression
    | expression '&&' expression
    | expression Fallback expression
    | <assoc = right> expression '?' expression ':' expression
    | <assoc = right> expression ('=' | Assignment | '>' '>' '>'? '=') expression
    ;
arrow : 'async'? (definedName | signature) '=>' (body | expression) ;

postfix : ('.' | '?.') word | '?.'? (arguments | instantiation | '[' expressions ']') | template | Step | '!' ;
arguments : '(' (expression (',' expression)* ','?)? ')' ;
primary
    : name
    | (Number | String | Regex | Constant | 'import')
    | 'new' ('.' word | primary ('.' word)* typeArguments? arguments?)
    | 'yield' '*'? expression?
    | '(' expressions ')'
    | '[' ','* (expression (',' expression)* (',' expression?)*)? ']'
    | object
    | template
    | markup
    | function
    | classDefinition
    ;
object : '{' (property (',' property)* ','?)? '}' ;
property : '...' expression | modifier* key (signature body | (':' | '=') expression)? ;
template : Backquote (TemplateText | Substitution expressions '}')* TemplateEnd ;

// JSX. Whether the names of two tags match is left to the test.
markup : TagOpen (tagName TagTypes? attribute*)? (EmptyTagClose | TagClose child* EndTagOpen tagName? EndTagClose) ;
tagName : (Identifier | DashedName) (('.' | ':') (Identifier | DashedName))* ;
attribute : tagName ('=' (String | hole))? | hole ;
child : markup | hole | Text ;
hole : '{' expressions? '}' ;

definedName : declaredName | softKeyword ;
declaredName : Identifier ;
name : Identifier | softKeyword ;
softKeyword
    : 'as' | 'async' | 'enum' | 'from' | 'implements' | 'interface' | 'is' | 'let' | 'of' | 'readonly' | 'satisfies'
    | 'type' | 'using' | Namespace | Modifier | TypeOperator
    ;
word
    : name | 'case' | 'catch' | 'class' | 'const' | 'default' | 'do' | 'else' | 'export' | 'extends' | 'finally' | 'for'
    | 'function' | 'if' | 'import' | 'in' | 'instanceof' | 'new' | 'switch' | 'try' | 'typeof' | 'var' | 'void'
    | 'while' | 'with' | 'yield' | Jump | Prefix | Constant
    ;
