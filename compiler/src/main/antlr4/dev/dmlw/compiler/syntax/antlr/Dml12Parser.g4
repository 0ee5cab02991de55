// The grammar of DML 1.2. Node.Kind has a constant for each rule and label.
parser grammar Dml12Parser;

options { tokenVocab = DmlLexer; }

import DmlCommon;

// ---- Members of files, templates and objects ----

member
    : objectDeclaration | parameter | method | data | instantiationLine | conditional | inEach | errorDirective
    | templatePart | global
    ;

global
    : DML FLOAT ';'                                                       # version
    | PROVISIONAL (name (',' name)*)? ';'                                 # provisionalFeatures
    | DEVICE name ';'                                                     # deviceName
    | BITORDER name ';'                                                   # bitOrder
    | IMPORT STRING ';'                                                   # importFile
    | (TEMPLATE | TRAIT) name instantiation? text? (';' | body)           # templateDeclaration
    | (HEADER | EARLY_HEADER | FOOTER) C_BLOCK                            # verbatim
    | LOGGROUP name ';'                                                   # logGroup
    | CONSTANT name '=' expression ';'                                    # constantDeclaration
    | (EXTERN TYPEDEF? | TYPEDEF) declaration ';'                         # cDeclaration
    | STRUCT name '{' (declaration ';')* '}'                              # structDeclaration
    ;

// Brackets after a field's name are its bits, unless bits follow them. The end is optional as in DmlParser.
objectDeclaration
    : ( REGISTER name dimension* size? offset?
      | FIELD name (dimension*? '@'? bitRange | dimension*)
      | BANK (name dimension*)?
      | (ATTRIBUTE | CONNECT | EVENT | GROUP | IMPLEMENT | INTERFACE | PORT | SUBDEVICE) name dimension*
      )
      instantiation? text? (';' | body)?
    ;

dimension: '[' (name IN expression '..')? expression ']';
size: SIZE expression;
offset: '@' expression;
instantiationLine: instantiation ';';
parameter: PARAMETER (name (AUTO | ('=' | DEFAULT) expression)? | declaration) ';';
templatePart: TEMPLATE body;
data: (DATA | SESSION) declaration ('=' initializer)? ';';

// An input or output without a type reads as a declaration without a name.
method: METHOD EXTERN? name inputs? outputs? (NOTHROW | THROWS)? (';' | DEFAULT? block);
inputs: '(' declarations? ')';
outputs: '->' '(' declarations? ')';

// ---- Statements ----

statement
    : block                                                               # blockStatement
    | ';'                                                                 # emptyStatement
    | variable ';'                                                        # variableStatement
    | (CALL | INLINE) postfix results? ';'                                # callStatement
    | (name | CASE expression | DEFAULT) ':'                              # label
    | expression ';'                                                      # expressionStatement
    | (IF | HASH_IF) '(' expression ')' statement ((ELSE | HASH_ELSE) statement)? # ifStatement
    | WHILE '(' expression ')' statement                                  # whileStatement
    | DO statement WHILE '(' expression ')' ';'                           # doStatement
    | FOR '(' (variable | actions)? ';' expression? ';' actions? ')' statement # forStatement
    | FOREACH name IN '(' expression ')' statement                        # foreachStatement
    | SELECT name IN '(' expression ')' WHERE '(' expression ')' statement ELSE statement # selectStatement
    | SWITCH '(' expression ')' statement                                 # switchStatement
    | TRY statement CATCH statement                                       # tryStatement
    | AFTER '(' expression ')' CALL postfix ';'                           # afterStatement
    | LOG (STRING | IDENTIFIER | ERROR) (',' expression (THEN expression)? (',' expression)?)?
      ':' message (',' expression)* ';'                                   # logStatement
    | (ASSERT | DELETE) expression ';'                                    # operandStatement
    | (BREAK | CONTINUE | RETURN | THROW | GOTO name) ';'                 # jumpStatement
    | (ERROR | WARNING) message? ';'                                      # complaintStatement
    ;

variable: (LOCAL | AUTO | STATIC | SESSION) declaration ('=' initializer)?;
results: '->' '(' (expression (',' expression)*)? ')';
actions: expression (',' expression)*;

// ---- Expressions ----

// ANTLR would mark the shared rules' uses of a left-recursive rule, and so for DmlParser too.
expression: operation;

operation
    : unary                                                               # operand
    | operation ('*' | '/' | '%') operation                               # binary
    | operation ('+' | '-') operation                                     # binary
    | operation ('<<' | '>>') operation                                   # binary
    | operation ('<' | '>' | '<=' | '>=') operation                       # binary
    | operation ('==' | '!=') operation                                   # binary
    | operation '&' operation                                             # binary
    | operation '^' operation                                             # binary
    | operation '|' operation                                             # binary
    | operation '&&' operation                                            # binary
    | operation '||' operation                                            # binary
    | <assoc = right> operation ('?' operation ':' | '#?' operation '#:') operation # choice
    | <assoc = right> operation ('=' | COMPOUND_ASSIGN) operation         # assignment
    ;

unary
    : ('-' | '+' | '!' | '~' | '&' | '*' | '++' | '--' | '#' | SIZEOF | DEFINED) unary # prefix
    | SIZEOFTYPE (typeName | '(' typeName ')')                            # sizeOfType
    | NEW typeName ('[' expression ']')?                                  # allocation
    | postfix                                                             # plainOperand
    ;

postfix
    : (INTEGER | FLOAT | STRING | CHARACTER | UNDEFINED | DEFAULT)        # literal
    | name                                                                # plainName
    | '$' name                                                            # dollarName
    | '(' expression ')'                                                  # parentheses
    | '[' (expression (',' expression)* ','?)? ']'                        # list
    | CAST '(' expression ',' typeName ')'                                # cast
    | EACH name IN '(' expression ')'                                     # eachIn
    | postfix ('.' | '->') name                                           # selection
    | postfix '(' (expression (',' expression)* ','?)? ')'                # call
    | postfix '[' expression (':' expression)? (',' IDENTIFIER)? ']'      # subscript
    | postfix ('++' | '--')                                               # step
    ;

name
    : IDENTIFIER | REGISTER | ATTRIBUTE | BANK | BITORDER | CONNECT | CONSTANT | DATA | DEVICE | DML | EVENT | FIELD
    | FOOTER | GROUP | HEADER | IMPLEMENT | IMPORT | INTERFACE | LOGGROUP | METHOD | NOTHROW | PARAMETER | PORT
    | PROVISIONAL | SIZE | SUBDEVICE | THEN | THROWS | TRAIT | EARLY_HEADER
    ;
