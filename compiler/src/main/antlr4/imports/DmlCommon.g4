// What DML 1.2 and 1.4 spell alike. Each grammar that imports this defines member, statement, expression, unary
// and name.
parser grammar DmlCommon;

file: member* EOF;
body: '{' member* '}';

bitRange: '[' expression (':' expression)? ']';
instantiation: IS templateNames;
templateNames: name | '(' name (',' name)* ')';
inEach: IN EACH templateNames body;
conditional: (HASH_IF | IF) '(' expression ')' body ((HASH_ELSE | ELSE) (body | conditional))?;
errorDirective: ERROR message? ';';

declarations: declaration (',' declaration)*;
declaration: CONST? baseType declarator;
declarator: prefixes += (CONST | '*' | VECT)* (name | '(' declarator ')')? declaratorSuffix*;

declaratorSuffix
    : '[' expression ']'
    | '(' (declaration (',' declaration)* (',' '...')? | '...')? ')'
    ;

baseType
    : (name | C_TYPE)                                            # namedType
    | (STRUCT | LAYOUT STRING) '{' (declaration ';')* '}'        # structType
    | BITFIELDS INTEGER '{' (declaration '@' bitRange ';')* '}'  # bitfieldsType
    | TYPEOF unary                                               # typeofType
    | SEQUENCE '(' name ')'                                      # sequenceType
    | HOOK '(' declarations? ')'                                 # hookType
    ;

typeName: CONST? baseType pointers;
pointers: (marks += '*' marks += CONST?)* ('(' pointers ')')?;

block: '{' statement* '}';
message: text | '(' text ')';
text: STRING ('+' STRING)*;

initializer: expression | '{' element (',' element)* (',' '...'?)? '}';
element: ('.' name '=')? initializer;
