console.log("ONLY IN DEVELOPMENT");
