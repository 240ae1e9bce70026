*** Settings ***
Documentation    Greets.


*** Test Cases ***
Greet
    [Documentation]    Greets.
    [Tags]    é😀	smoke    smoke
    Log    hello
