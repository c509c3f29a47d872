print(stringx.ljust('name', 8, '.'))
print(stringx.replace('a-b-c', '-', '+'))
print(stringx.count('banana', 'a'))
print(stringx.title('chapter the first'))
