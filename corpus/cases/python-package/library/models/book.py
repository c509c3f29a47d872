class Book:
    def __init__(self, code, title):
        self.code = code
        self.title = title

    def __str__(self):
        return f"{self.title} ({self.code})"
