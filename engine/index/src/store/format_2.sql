-- What format 2 adds to format 1: the facts of analysers.

-- A packed `Facts` for each question that an analyser has answered. `key` is a
-- hash of the question, so the answer outlives the assembly that prompted it.
CREATE TABLE facts (
    id INTEGER PRIMARY KEY,
    key BLOB NOT NULL UNIQUE,
    packed BLOB NOT NULL
);

CREATE TABLE assembly_facts (
    assembly INTEGER NOT NULL REFERENCES assemblies ON DELETE CASCADE,
    analyser TEXT NOT NULL,
    version TEXT NOT NULL,
    facts INTEGER NOT NULL REFERENCES facts,
    PRIMARY KEY (assembly, analyser)
) WITHOUT ROWID;
CREATE INDEX assembly_facts_by_facts ON assembly_facts (facts);

CREATE TRIGGER facts_given AFTER INSERT ON assembly_facts BEGIN
    UPDATE segments SET generation = random() WHERE id = new.assembly >> 13;
END;

CREATE TRIGGER facts_taken AFTER DELETE ON assembly_facts BEGIN
    UPDATE segments SET generation = random() WHERE id = old.assembly >> 13;
END;

-- The analysers that run only on request, and have been asked for.
CREATE TABLE requested_analysers (name TEXT PRIMARY KEY) WITHOUT ROWID;
