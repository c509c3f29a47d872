class Shelf:
    def __init__(self, books):
        self._books = {book.code: book for book in books}

    def take(self, code):
        if code not in self._books:
            raise LookupError(f"no book {code} on the shelf")
        return self._books.pop(code)

    def put_back(self, book):
        self._books[book.code] = book
