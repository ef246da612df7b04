from smw_gardener.cli.main import main

main()
