CALL engine.declare_type('rel.finding', 'Something in the data that needs a curator.', ARRAY[
    ['finding', 'text', 'too-large, expired, expiring, ageing, in-doubt, no-data or disagreement.'],
    ['subject', 'text', 'The part, type, source or assembly.'],
    ['rate_id', 'bigint', 'The rate, where the finding is about one.'],
    ['detail', 'text', 'What was found.']]);
