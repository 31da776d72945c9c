"""What the tests of the readers share."""

import io

import openpyxl


def unordered(pairs):
    return sorted(tuple(sorted(map(str, pair))) for pair in pairs)


def short(text):
    """“ab ac” as the pairs (a, b) and (a, c); longer names have a > between them."""
    words = text.split("|") if ">" in text else text.split()
    return unordered(word.split(">") if ">" in word else word for word in words)


def graph_of(instance):
    return unordered(instance.edges), unordered(instance.links)


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
            for cell in sheet[sheet.max_row]:
                cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
    book.save(saved)
    return saved.getvalue()
