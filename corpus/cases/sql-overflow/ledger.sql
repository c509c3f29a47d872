CREATE TABLE accounts (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  currency TEXT DEFAULT 'EUR' CHECK (length(currency) = 3)
);

CREATE TABLE postings (
  account INTEGER REFERENCES accounts (id) ON DELETE CASCADE,
  booked TEXT,
  cents INTEGER NOT NULL
);

CREATE INDEX postings_by_day ON postings (booked, account);

INSERT INTO accounts (id, name) VALUES (1, 'cash'), (2, 'rent'), (3, 'suspense');

INSERT INTO postings VALUES
  (1, '2022-01-03', 125000),
  (2, '2022-01-04', -90000),
  (3, '2022-01-09', 9223372036854775807),
  (1, '2022-02-01', -4250),
  (3, '2022-02-11', 300);

UPDATE accounts SET currency = 'USD' WHERE name LIKE 'r%';

CREATE VIEW recent AS SELECT * FROM postings WHERE booked BETWEEN '2022-01-01' AND '2022-12-31';

SELECT a.name,
       count(*) AS entries,
       CASE WHEN sum(p.cents) < 0 THEN 'debit' ELSE 'credit' END AS side
FROM accounts AS a
JOIN recent AS p ON p.account = a.id
WHERE a.id IN (SELECT account FROM postings WHERE cents <> 0)
GROUP BY a.name
ORDER BY entries DESC
LIMIT 10;
