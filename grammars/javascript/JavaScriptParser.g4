// ECMAScript 2025, scripts and modules, with JSX. It serves reduction, so it takes more than JavaScript:
// every semicolon that ends a statement may be left out, and the statement then ends where it cannot go on.
parser grammar JavaScriptParser;

options { tokenVocab = JavaScriptLexer; }

program : statement* EOF ;

statement
    : block
    | function
    | classDefinition
    | variables ';'?
    | 'import' (importClause (',' importClause)* 'from')? source ';'?
    | decorator* 'export' ('default'? statement | (specifiers | '*' ('as' key)?) ('from' source)? ';'?)
    | label statement
    | expressions ';'?
    | ';'
    | 'if' '(' expressions ')' statement ('else' statement)?
    | ('while' | 'with') '(' expressions ')' statement
    | 'do' statement 'while' '(' expressions ')' ';'?
    | 'for' 'await'? '(' (variables | resource | expressions)? (('in' | 'of') expressions | ';' expressions? ';' expressions?)? ')' statement
    | 'switch' '(' expressions ')' '{' caseClause* '}'
    | 'try' block ('catch' ('(' binding ')')? block)? ('finally' block)?
    | ('return' | 'throw' | 'break' | 'continue') (LineEnd ';'? | expressions? ';'?)
    | 'debugger' ';'?
    ;
block : '{' statement* '}' ;
label : (declaredName | softKeyword | operatorName) ':' ;
caseClause : ('case' expressions | 'default') ':' statement* ;
importClause : declaredName | softKeyword | Identifier? '*' 'as' (declaredName | softKeyword) | importList | Identifier declaredName ;
importList : '{' (importedName (',' importedName)* ','?)? '}' ;
importedName : (key 'as')? (declaredName | softKeyword | operatorName) ;
specifiers : '{' (specifier (',' specifier)* ','?)? '}' ;
specifier : key ('as' key)? ;
source : String ('with' object)? ;

variables : ('var' | 'let' | 'const') variable (',' variable)* ;
// `using x`. As a statement, that is a name and then an assignment.
resource : 'await'? Identifier declaredName ('=' expression)? (',' variable)* ;
variable : binding ('=' expression)? ;
binding
    : declaredName
    | softKeyword
    | operatorName
    | '[' (boundElement (',' boundElement)* ','?)? ']'
    | '{' (boundProperty (',' boundProperty)* ','?)? '}'
    ;
boundElement : ','+ parameter? | parameter ;
boundProperty : key ':' parameter | '...'? (declaredName | softKeyword | operatorName) ('=' expression)? ;
declaredName : Identifier ;
parameters : '(' (parameter (',' parameter)* ','?)? ')' ;
parameter : '...'? binding ('=' expression)? ;
function : 'async'? 'function' '*'? (declaredName | softKeyword | operatorName)? parameters block ;
decorator : '@' (word ('.' word)* arguments? | arguments) ;
classDefinition : decorator* 'class' (declaredName | softKeyword | operatorName)? ('extends' expression)? '{' member* '}' ;
member : 'static' block | modifier* memberName (parameters block | ('=' expression)? ';'?) | ';' ;
modifier : 'static' | 'async' | 'get' | 'set' | '*' | decorator ;
memberName : declaredName | key ;
key : word | String | Number | '[' expression ']' ;

expressions : expression (',' expression)* ;
expression
    : primary
    | expression postfix
    | prefix expression
    | 'await'
    | <assoc = right> expression '**' expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>' | '>>>') expression
    | expression ('<' | '>' | '<=' | '>=' | 'instanceof' | 'in') expression
    | expression ('==' | '!=' | '===' | '!==') expression
    | expression ('&' | '^' | '|') expression
    | expression '&&' expression
    | expression ('||' | '??') expression
    | <assoc = right> expression '?' expression ':' expression
    | <assoc = right> expression assignment expression
    ;
assignment
    : '=' | '*=' | '/=' | '%=' | '+=' | '-=' | '<<=' | '>>=' | '>>>=' | '&=' | '^=' | '|=' | '**=' | '&&=' | '||='
    | '??='
    ;
// `%` calls a runtime function in V8's tests.
prefix : '++' | '--' | '+' | '-' | '~' | '!' | 'delete' | 'void' | 'typeof' | 'await' | 'new' | '...' | '%' ;
postfix : '?.'? (arguments | '[' expressions ']') | ('.' | '?.') word arguments? | template | '++' | '--' ;
arguments : '(' (expression (',' expression)* ','?)? ')' ;
primary
    : Identifier | softKeyword | Number | String | Regex | 'this' | 'super' | 'null' | 'true' | 'false'
    | 'import' (arguments | '.' word)
    | 'new' '.' word
    | 'yield' '*'? expression?
    | '(' expressions ')'
    | '[' (element (',' element)* ','?)? ']'
    | object
    | template
    | markup
    | function
    | classDefinition
    | arrow
    ;
arrow : 'async'? (declaredName | softKeyword | operatorName | parameters) '=>' (block | expression) ;
element : ','+ expression? | expression ;
object : '{' (property (',' property)* ','?)? '}' ;
property : modifier* key (':' expression | '=' expression | parameters block)? | '...' expression ;
template : Backquote (TemplateText | Substitution expressions '}')* TemplateEnd ;

// JSX. Whether the names of two tags match is left to the test.
markup : TagOpen (tagName attribute*)? (EmptyTagClose | TagClose child* EndTagOpen tagName? EndTagClose) ;
tagName : (Identifier | DashedName) (('.' | ':') (Identifier | DashedName))* ;
attribute : tagName ('=' (String | hole))? | hole ;
child : markup | hole | Text ;
hole : '{' expressions? '}' ;

softKeyword : 'as' | 'async' | 'from' | 'get' | 'let' | 'of' | 'set' | 'static' ;
// These are names outside generators and async functions.
operatorName : 'yield' | 'await' ;
word
    : Identifier | softKeyword | 'await' | 'break' | 'case' | 'catch' | 'class' | 'const' | 'continue' | 'debugger'
    | 'default' | 'delete' | 'do' | 'else' | 'export' | 'extends' | 'false' | 'finally' | 'for' | 'function' | 'if'
    | 'import' | 'in' | 'instanceof' | 'new' | 'null' | 'return' | 'super' | 'switch' | 'this' | 'throw' | 'true'
    | 'try' | 'typeof' | 'var' | 'void' | 'while' | 'with' | 'yield'
    ;
