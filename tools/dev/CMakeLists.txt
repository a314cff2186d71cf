amb_add_folders()
