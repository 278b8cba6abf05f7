window.mode = "ONLY IN DEVELOPMENT";
