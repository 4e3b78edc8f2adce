-- Makes the database and its owner, who is no superuser. Run it with psql as a superuser, with RELDB_PASSWORD set.
-- CREATEROLE is only for `reldb db grant`.
\getenv password RELDB_PASSWORD
CREATE ROLE reldb LOGIN CREATEROLE PASSWORD :'password';
CREATE DATABASE reldb OWNER reldb ENCODING 'UTF8' TEMPLATE template0;
