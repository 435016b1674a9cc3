-- Format 1 of the index. `user_version` holds the format.

-- Every later format keeps this table, so that an older release can name the
-- one that it needs.
CREATE TABLE meta (key TEXT PRIMARY KEY, value) WITHOUT ROWID;

-- Every file that an importer was tried on, and every archive on the disk.
-- `state` is a packed `FileState`.
CREATE TABLE files (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL UNIQUE,
    state BLOB NOT NULL,
    -- Why it could not be read, as in `state`, to list such files quickly.
    failure TEXT
);
CREATE INDEX failed_files ON files (path) WHERE failure NOT NULL;

-- What tells each walked folder from another that takes its place.
CREATE TABLE folders (
    path TEXT PRIMARY KEY,
    identity TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE assemblies (
    id INTEGER PRIMARY KEY,
    file INTEGER NOT NULL REFERENCES files ON DELETE CASCADE,
    usages INTEGER NOT NULL DEFAULT 0,
    signature BLOB NOT NULL
);
CREATE INDEX assemblies_by_file ON assemblies (file);

-- A packed `Thumbnail` for each assembly that has geometry.
CREATE TABLE thumbnails (
    assembly INTEGER PRIMARY KEY REFERENCES assemblies ON DELETE CASCADE,
    picture BLOB NOT NULL
);

-- Each distinct shape once, however many assemblies hold it.
CREATE TABLE meshes (
    id INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,
    geometry BLOB NOT NULL
);

CREATE TABLE part_meshes (
    assembly INTEGER NOT NULL REFERENCES assemblies ON DELETE CASCADE,
    part INTEGER NOT NULL,
    mesh INTEGER NOT NULL REFERENCES meshes,
    -- Hashes of the part's folded name and file name, for queries to point to.
    name INTEGER NOT NULL,
    file INTEGER,
    PRIMARY KEY (assembly, part)
) WITHOUT ROWID;
CREATE INDEX part_meshes_by_mesh ON part_meshes (mesh);
CREATE INDEX part_meshes_by_name ON part_meshes (name);
CREATE INDEX part_meshes_by_file ON part_meshes (file) WHERE file NOT NULL;

CREATE TRIGGER drop_unused_mesh AFTER DELETE ON part_meshes BEGIN
    DELETE FROM meshes WHERE id = old.mesh
        AND NOT EXISTS (SELECT 1 FROM part_meshes WHERE mesh = old.mesh);
END;

-- What each assembly is known by, and what it holds: see usages.rs.
CREATE TABLE identities (
    assembly INTEGER NOT NULL REFERENCES assemblies ON DELETE CASCADE,
    identity INTEGER NOT NULL,
    PRIMARY KEY (assembly, identity)
) WITHOUT ROWID;
CREATE INDEX identities_by_identity ON identities (identity);

CREATE TABLE uses (
    assembly INTEGER NOT NULL REFERENCES assemblies ON DELETE CASCADE,
    identity INTEGER NOT NULL,
    PRIMARY KEY (assembly, identity)
) WITHOUT ROWID;
CREATE INDEX uses_by_identity ON uses (identity);

-- The assemblies whose `usages` may be out of date.
CREATE TABLE recount (assembly INTEGER PRIMARY KEY);

CREATE TRIGGER use_added AFTER INSERT ON uses BEGIN
    INSERT INTO recount SELECT assembly FROM identities
        WHERE identity = new.identity ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER use_dropped AFTER DELETE ON uses BEGIN
    INSERT INTO recount SELECT assembly FROM identities
        WHERE identity = old.identity ON CONFLICT DO NOTHING;
END;

-- Segment n holds the assemblies whose id >> 13 is n. Its derived files are
-- named after its generation, which is drawn anew with every change.
CREATE TABLE segments (id INTEGER PRIMARY KEY, generation INTEGER NOT NULL);

CREATE TRIGGER assembly_added AFTER INSERT ON assemblies BEGIN
    INSERT OR IGNORE INTO segments VALUES (new.id >> 13, 0);
    UPDATE segments SET generation = random() WHERE id = new.id >> 13;
    INSERT INTO recount VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER assembly_dropped AFTER DELETE ON assemblies BEGIN
    UPDATE segments SET generation = random() WHERE id = old.id >> 13;
END;

CREATE TRIGGER assembly_changed AFTER UPDATE ON assemblies BEGIN
    UPDATE segments SET generation = random() WHERE id = new.id >> 13;
END;
