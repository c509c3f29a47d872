// The POSIX shell and Bash 5. It serves reduction, so it takes more than they do: it does not see the spaces
// between the parts of words, and arithmetic and tests are lists of parts.
parser grammar ShellParser;

options { tokenVocab = ShellLexer; }

script : statement* EOF ;

statement : list (';' | '&')? LineEnd? (HeredocText LineEnd?)* ;
body : LineEnd? statement* ;
list : pipeline (Logic pipeline)* ;
pipeline : command (Bar command)* ;
command : compound redirection* | function | simple | (Bang | Time) command? ;

compound
    : arithmetic
    | '(' body ')'
    | '{' body '}'
    | '[[' (term | keyword | '{' | '}' | LineEnd)* ']]'
    | 'if' body 'then' body elifClause* ('else' body)? 'fi'
    | While body 'do' body 'done'
    | For (arithmetic | (declaredName | keyword) LineEnd? ('in' argument*)?) ';'? LineEnd? ('do' body 'done' | '{' body '}')
    | 'case' (part | 'case' | Time | Function)+ LineEnd? 'in' LineEnd? caseClause* 'esac'
    ;
elifClause : 'elif' body 'then' body ;
caseClause : '('? pattern (Bar pattern)* ')' body CaseEnd? ;
pattern : (part | keyword | '[[' | '{' | '}' | ']]') (argument | group)* ;
function
    : 'function' (declaredName | Word) ('(' ')')? LineEnd? command
    | (declaredName | Word) '(' ')' LineEnd? command
    ;

simple : (assignment | redirection | part) (assignment | redirection | argument group?)* ;
assignment : declaredName Assign group? ;
declaredName : Name ;
redirection : Redirection Redirection? (part | '(' body ')' | keyword) part* | Heredoc ;
argument : part | keyword | 'esac' | '{' | '}' | '[[' | ']]' ;
part : Name | Word | String | Assign | quoted | expansion ;
quoted : OpenQuote (QuotedText | expansion)* CloseQuote ;
expansion : Special | Backquoted | Dollar (Name | arithmetic | '(' body ')' | parameter)? ;
parameter : OpenParameter (Name | ParameterText | quoted | expansion)* CloseParameter ;

arithmetic : '(' group ')' ;
// Such as the elements of an array, or an extended pattern.
group : '(' (term | keyword | 'esac' | '{' | '}' | '[[' | ']]' | LineEnd)* ')' ;
term : part | group | Logic | Bar | Redirection | Heredoc | ';' | CaseEnd | '&' ;
keyword
    : 'case' | 'do' | 'done' | 'elif' | 'else' | 'fi' | 'function' | 'if' | 'in' | 'then' | For | While | Time | Bang
    ;
