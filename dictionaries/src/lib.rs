//! The bundled Diameter dictionaries, as XML text.
